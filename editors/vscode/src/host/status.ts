// The verdict in the status bar.
import * as vscode from "vscode";
import type { Status } from "../protocol";
import { visibleEditor, withoutIcons } from "./editors";
import type { Server } from "./server";

const ICONS: Record<Status["verdict"], string> = {
  solving: "sync~spin",
  sat: "pass",
  unsat: "circle-slash",
  unknown: "question",
  none: "dash",
};

export function showStatus(server: Server): vscode.Disposable[] {
  const statuses = new Map<string, Status>();
  const item = vscode.window.createStatusBarItem("verdict", vscode.StatusBarAlignment.Left);
  item.name = "cnfls verdict";
  item.command = "cnfls.fileActions";

  function update(): void {
    const document = visibleEditor()?.document;
    const status = document && statuses.get(document.uri.toString());
    void vscode.commands.executeCommand("setContext", "cnfls.verdict", status?.verdict);
    if (!status?.text) return item.hide();
    item.text = `$(${status.proved ? "pass" : ICONS[status.verdict]}) ${withoutIcons(status.text)}`;
    // A narrow window cuts the item short.
    item.tooltip = `${status.text}\nClick for the solution and the actions on the whole file.`;
    item.show();
  }

  return [
    item,
    server.onStatus((status) => {
      statuses.set(vscode.Uri.parse(status.uri).toString(), status);
      update();
    }),
    server.onStopped(() => {
      statuses.clear();
      update();
    }),
    vscode.workspace.onDidCloseTextDocument((document) => {
      statuses.delete(document.uri.toString());
      update();
    }),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.window.onDidChangeVisibleTextEditors(update),
  ];
}
