// Opens what an action has made, and leaves its source on screen.
import * as vscode from "vscode";
import type { ShowDocumentParams, ShowDocumentResult } from "vscode-languageclient/node";
import { activeTabUri, toRange, visibleEditor } from "./editors";

export interface Untitled {
  languageId: string;
  text: string;
}

/** The next column, unless a panel is active and has its source there. */
function columnBeside(): vscode.ViewColumn {
  const next: vscode.ViewColumn = vscode.window.tabGroups.activeTabGroup.viewColumn + 1;
  return !activeTabUri() && visibleEditor()?.viewColumn === next ? next + 1 : vscode.ViewColumn.Beside;
}

/**
 * A document that is not on screen opens in a lasting tab beside the active one. By default it would
 * take the place of a preview tab, whose pins and traces would end with it.
 */
async function showBeside(document: vscode.TextDocument, selection?: vscode.Range): Promise<void> {
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  const shown = editors.find((editor) => editor?.document === document);
  const viewColumn = shown?.viewColumn ?? columnBeside();
  await vscode.window.showTextDocument(document, { viewColumn, selection, preview: false });
}

export async function showDocument({ uri, selection }: ShowDocumentParams): Promise<ShowDocumentResult> {
  const target = vscode.Uri.parse(uri);
  try {
    await showBeside(await vscode.workspace.openTextDocument(target), selection && toRange(selection));
  } catch {
    // VS Code keeps a file above 50 MiB from extensions, but still shows it.
    const options = { viewColumn: columnBeside(), preview: false };
    await vscode.commands.executeCommand("vscode.open", target, options);
  }
  return { success: true };
}

export async function openUntitled({ languageId, text }: Untitled): Promise<boolean> {
  await showBeside(await vscode.workspace.openTextDocument({ language: languageId, content: text }));
  return true;
}
