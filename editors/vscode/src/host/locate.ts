// Finds the cnfls program and makes sure that it runs here and fits this extension.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

const BUILD = "Build one for this machine with `cargo install --locked --path .` in a checkout of cnfls";
const CORRECT = "Correct or clear the setting cnfls.server.path";

export interface Located {
  program: string;
  /** Why the bundled server was passed over. */
  warning?: string;
}

function existing(file: string): string | undefined {
  return (process.platform === "win32" ? [`${file}.exe`, file] : [file]).find((name) => existsSync(name));
}

/** Relative entries would find programs in a folder that the user may not trust. */
function onPath(name: string): string | undefined {
  return (process.env.PATH ?? "")
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => existing(path.join(folder, name)))
    .find((file) => file !== undefined);
}

function configured(setting: string): string | undefined {
  const file = setting.replace(/^~(?=[/\\])/, homedir());
  if (path.isAbsolute(file)) return existing(file);
  if (file === path.basename(file)) return onPath(file);
  const folder = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0] : undefined;
  return folder && existing(path.join(folder.uri.fsPath, file));
}

/** Patch releases keep the protocol. */
function release(version: string): string {
  return version.split(".", 2).join(".");
}

/** What is wrong with the program, as a sentence, if anything is. */
function fault(program: string, wanted: string): Promise<string | undefined> {
  return new Promise<string | undefined>((resolve) => {
    execFile(program, ["--version"], { timeout: 30_000, windowsHide: true }, (error, stdout, stderr) => {
      const version = /^cnfls (\S+)/.exec(stdout)?.[1];
      if (error) {
        // The file exists, so what is missing is the loader that it names, as on Alpine and NixOS.
        const cause = error.code === "ENOENT" ? "its loader is missing" : (error.signal ?? error.code);
        resolve(`${program} cannot start: ${stderr.trim().split(/\r?\n/, 1)[0] || cause}.`);
      } else if (!version) resolve(`${program} is not a cnfls server.`);
      else if (release(version) === wanted) resolve(undefined);
      else resolve(`${program} is cnfls ${version}, but this extension needs ${wanted}.`);
    });
    // Node throws some failures to start, such as that of a program for another processor.
  }).catch((error: unknown) => `${program} cannot start: ${String(error)}.`);
}

/** A server that fits, or an error that says what to do. */
export async function locateServer(context: vscode.ExtensionContext): Promise<Located> {
  const wanted = release((context.extension.packageJSON as { version: string }).version);
  const setting = vscode.workspace.getConfiguration("cnfls").get<string>("server.path");
  if (setting) {
    const program = configured(setting);
    const problem = program ? await fault(program, wanted) : `There is no cnfls server at ${setting}.`;
    if (program && !problem) return { program };
    throw new Error(`${problem} ${CORRECT}.`);
  }
  const problems: string[] = [];
  for (const program of [existing(context.asAbsolutePath("server/cnfls")), onPath("cnfls")]) {
    if (!program) continue;
    const problem = await fault(program, wanted);
    if (!problem) return { program, warning: problems[0] && `Using ${program}, because ${problems[0]}` };
    problems.push(problem);
  }
  const causes = problems.join(" ") || "The cnfls server is neither in this extension nor on PATH.";
  throw new Error(`${causes} ${BUILD}, and put it on PATH or in the setting cnfls.server.path.`);
}
