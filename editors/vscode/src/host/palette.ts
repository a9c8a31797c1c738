// Keeps the context keys by which the manifest hides a command that cannot apply.
import * as vscode from "vscode";
import { isFormula, visibleEditor } from "./editors";
import type { Server } from "./server";
import { redrawing } from "./webview";

/** Sets `cnfls.applies.ID` for each of these actions, and `cnfls.hasFormula`. */
export function hideWhatCannotApply(server: Server, ids: string[]): vscode.Disposable[] {
  const known = new Map<string, boolean>();
  function set(key: string, value: boolean): void {
    if (known.get(key) !== value) void vscode.commands.executeCommand("setContext", key, value);
    known.set(key, value);
  }

  async function applicable(): Promise<string[]> {
    const editor = visibleEditor();
    if (!editor) return [];
    const { start, end } = editor.selection;
    const params = { textDocument: { uri: editor.document.uri.toString() }, range: { start, end }, ids };
    // The user asked for nothing, so a stopped server only means that nothing applies.
    return server.request<string[]>("cnfls/applicableActions", params).catch(() => []);
  }

  const update = redrawing(async () => {
    set("cnfls.hasFormula", vscode.workspace.textDocuments.some(isFormula));
    const found = await applicable();
    for (const id of ids) set(`cnfls.applies.${id}`, found.includes(id));
  });
  return [
    server.onStatus(update),
    server.onStopped(update),
    vscode.window.onDidChangeTextEditorSelection(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.window.onDidChangeVisibleTextEditors(update),
    vscode.workspace.onDidCloseTextDocument(update),
  ];
}
