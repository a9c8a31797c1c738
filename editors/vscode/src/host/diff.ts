// The command that compares a file's solutions with those of another file, or of its earlier text.
import * as vscode from "vscode";
import { baseName, command, commandUri, documentItem, openFormulas } from "./editors";
import type { Server } from "./server";

type Source = { version: "git" | "saved" } | { other: string };

interface SourceItem extends vscode.QuickPickItem {
  /** Without one, the user is asked for a file. */
  source?: Source;
}

function sources(uri: vscode.Uri): SourceItem[] {
  const earlier: SourceItem[] = [
    { label: "Git's last version", description: "as it is in HEAD", source: { version: "git" } },
    { label: "The saved text", description: "as it is on disk now", source: { version: "saved" } },
  ];
  const others = openFormulas()
    .filter((document) => document.uri.toString() !== uri.toString())
    .map((document) => ({ ...documentItem(document), source: { other: document.uri.toString() } }));
  return [...(uri.scheme === "file" ? earlier : []), ...others, { label: "Another file…" }];
}

async function askForSource(uri: vscode.Uri): Promise<Source | undefined> {
  const title = `Compare the solutions of ${baseName(uri)} with`;
  const picked = await vscode.window.showQuickPick(sources(uri), { title });
  if (!picked || picked.source) return picked?.source;
  const files = await vscode.window.showOpenDialog({
    title,
    openLabel: "Compare",
    defaultUri: uri.scheme === "file" ? vscode.Uri.joinPath(uri, "..") : undefined,
  });
  return files?.[0] && { other: files[0].toString() };
}

export function registerDiff(server: Server): vscode.Disposable[] {
  async function compare(argument: unknown): Promise<void> {
    const uri = commandUri(argument);
    const source = await askForSource(uri);
    if (!source) return;
    await server.request("cnfls/diff", { uri: uri.toString(), ...source });
    await vscode.commands.executeCommand("cnfls.openSolution", uri);
  }

  return [command("cnfls.diff", compare)];
}
