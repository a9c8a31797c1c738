// Finds the cnfls program and makes sure that it fits this extension.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";

const REMEDY = "Install it with `cargo install --path .` in a checkout of cnfls, or set cnfls.server.path.";

/** Relative entries would find programs in a folder that the user may not trust. */
function onPath(name: string): string | undefined {
  return (process.env.PATH ?? "")
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => path.join(folder, name))
    .find((file) => existsSync(file));
}

function configured(setting: string): string | undefined {
  const file = setting.replace(/^~(?=\/)/, homedir());
  if (path.isAbsolute(file)) return file;
  if (!file.includes("/")) return onPath(file);
  const folder = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0] : undefined;
  return folder && path.join(folder.uri.fsPath, file);
}

function find(context: vscode.ExtensionContext): string {
  const setting = vscode.workspace.getConfiguration("cnfls").get<string>("server.path");
  if (setting) {
    const file = configured(setting);
    if (file && existsSync(file)) return file;
    throw new Error(
      `There is no cnfls server at ${setting}. Correct or clear the setting cnfls.server.path.`,
    );
  }
  const bundled = context.asAbsolutePath("server/cnfls");
  const file = existsSync(bundled) ? bundled : onPath("cnfls");
  if (file) return file;
  throw new Error(`The cnfls server is neither in this extension nor on PATH. ${REMEDY}`);
}

/** Patch releases keep the protocol. */
function release(version: string): string {
  return version.split(".", 2).join(".");
}

/** The path of a server that fits, or an error that says what to do. */
export async function locateServer(context: vscode.ExtensionContext): Promise<string> {
  const file = find(context);
  const wanted = release((context.extension.packageJSON as { version: string }).version);
  const version = await promisify(execFile)(file, ["--version"], { timeout: 30_000 }).then(
    ({ stdout }) => /^cnfls (\S+)/.exec(stdout)?.[1],
    () => undefined,
  );
  if (!version) throw new Error(`${file} is not a cnfls server that runs on this machine. ${REMEDY}`);
  if (release(version) !== wanted) {
    throw new Error(`${file} is cnfls ${version}, but this extension needs ${wanted}. ${REMEDY}`);
  }
  return file;
}
