// The server's actions as commands in the palette.
import * as vscode from "vscode";
import type { Range } from "../protocol";
import { command, commandEditor, withoutIcons } from "./editors";
import type { Server } from "./server";

const AT_CURSOR = ["next-core-clause", "why-forced", "pin-true", "pin-false", "unpin"];
const ON_FILE = [
  "solve",
  "stop-solving",
  "extract-core",
  "core-refutation",
  "correction-set",
  "clear-pins",
  "next-model",
  "insert-model",
  "write-proof",
];

export function registerActions(server: Server): vscode.Disposable[] {
  async function run(id: string, document: vscode.TextDocument, range?: Range): Promise<void> {
    const target = { id, uri: document.uri.toString(), version: document.version, range };
    await server.request("workspace/executeCommand", { command: "cnfls.action", arguments: [target] });
  }

  async function pick({ document }: vscode.TextEditor): Promise<void> {
    const actions = await server.request<{ id: string; title: string }[]>("cnfls/fileActions", {
      textDocument: { uri: document.uri.toString() },
    });
    if (actions.length === 0) throw new Error("No action applies to the whole file now.");
    const items = actions.map(({ id, title }) => ({ id, label: withoutIcons(title) }));
    const picked = await vscode.window.showQuickPick(items, { placeHolder: "An action on the whole file" });
    if (picked) await run(picked.id, document);
  }

  return [
    command("cnfls.fileActions", (target) => pick(commandEditor(target))),
    ...ON_FILE.map((id) =>
      command(`cnfls.action.${id}`, (target) => run(id, commandEditor(target).document)),
    ),
    ...AT_CURSOR.map((id) =>
      command(`cnfls.action.${id}`, (target) => {
        const { document, selection } = commandEditor(target);
        return run(id, document, { start: selection.start, end: selection.end });
      }),
    ),
  ];
}
