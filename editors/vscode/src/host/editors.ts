// Helpers for commands: finding the editor, escaping text and showing failures.
import * as vscode from "vscode";
import type { Range } from "../protocol";

export const LANGUAGES = ["dimacs", "formula", "limboole"];

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Notifications turn `[a](b)` into a link and have no escape for it, so break the pattern. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

/** The status bar and pickers turn `$(name)` into an icon. */
export function withoutIcons(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, "\\$&");
}

export function baseName(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf("/") + 1);
}

export function showFailure(error: unknown): void {
  void vscode.window.showWarningMessage(withoutLinks(messageOf(error)));
}

/** Registers a command whose failure is shown as a plain sentence. */
export function command<Args extends unknown[]>(
  id: string,
  run: (...args: Args) => Promise<void> | void,
): vscode.Disposable {
  return vscode.commands.registerCommand(id, async (...args: Args) => {
    try {
      await run(...args);
    } catch (error) {
      showFailure(error);
    }
  });
}

/** Whether the document is in one of our languages, DIMACS among them. */
export function isFormula(document: vscode.TextDocument): boolean {
  return LANGUAGES.includes(document.languageId);
}

/** The documents in our languages that the server has open. */
export function openFormulas(): vscode.TextDocument[] {
  return vscode.workspace.textDocuments.filter(
    (document) => isFormula(document) && ["file", "untitled"].includes(document.uri.scheme),
  );
}

export function documentItem({ uri }: vscode.TextDocument): vscode.QuickPickItem {
  return {
    label: withoutIcons(baseName(uri)),
    description: withoutIcons(vscode.workspace.asRelativePath(uri)),
  };
}

export function editorsOf(uri: vscode.Uri): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter(
    ({ document }) => document.uri.toString() === uri.toString(),
  );
}

/** The editor on one of our files that the user most likely means. */
export function visibleEditor(uri?: vscode.Uri): vscode.TextEditor | undefined {
  return [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(
    (editor) =>
      editor && isFormula(editor.document) && (!uri || editor.document.uri.toString() === uri.toString()),
  );
}

/** Buttons in an editor's title pass its URI, the server's lenses and actions `{uri}`, and the palette nothing. */
function uriIn(argument: unknown): vscode.Uri | undefined {
  if (argument instanceof vscode.Uri) return argument;
  const uri = (argument as { uri?: unknown } | null | undefined)?.uri;
  return typeof uri === "string" ? vscode.Uri.parse(uri) : undefined;
}

/** The editor that a command is meant for. */
export function commandEditor(argument: unknown): vscode.TextEditor {
  const editor = visibleEditor(uriIn(argument));
  if (!editor) {
    throw new Error(
      "Open a DIMACS or formula file first. Above 50 MiB, use “cnfls: Check and Solve from Disk”.",
    );
  }
  return editor;
}

/** The document that a command is meant for, which need not be on screen. */
export function commandUri(argument: unknown): vscode.Uri {
  return uriIn(argument) ?? commandEditor(argument).document.uri;
}

/** The file in the active tab, even when VS Code keeps its text from extensions. */
export function activeTabUri(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  return input instanceof vscode.TabInputText ? input.uri : undefined;
}

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}
