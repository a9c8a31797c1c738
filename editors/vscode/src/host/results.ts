// Opens what an action has made, and leaves its source on screen.
import * as vscode from "vscode";
import type { ShowDocumentParams, ShowDocumentResult } from "vscode-languageclient/node";
import { isFormula, toRange } from "./editors";

export interface Untitled {
  languageId: string;
  text: string;
}

/**
 * The next column. From a panel or the walkthrough it is one that hides neither that nor the source, and
 * is made below the source if need be, since three columns would all be too narrow.
 */
async function columnBeside(): Promise<vscode.ViewColumn> {
  const { all, activeTabGroup } = vscode.window.tabGroups;
  if (activeTabGroup.activeTab?.input instanceof vscode.TabInputText) return vscode.ViewColumn.Beside;
  const sources = vscode.window.visibleTextEditors.filter(({ document }) => isFormula(document));
  const taken = [activeTabGroup, ...sources].map(({ viewColumn }) => viewColumn);
  const spare = all.find(({ viewColumn }) => !taken.includes(viewColumn));
  if (spare) return spare.viewColumn;
  const last = sources.at(-1);
  if (!last) return vscode.ViewColumn.Beside;
  await vscode.window.showTextDocument(last.document, last.viewColumn);
  await vscode.commands.executeCommand("workbench.action.newGroupBelow");
  return vscode.ViewColumn.Active;
}

/**
 * A document that is not on screen opens in a lasting tab beside the active one. By default it would
 * take the place of a preview tab, whose pins and traces would end with it.
 */
async function showBeside(document: vscode.TextDocument, selection?: vscode.Range): Promise<void> {
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  const shown = editors.find((editor) => editor?.document === document);
  const viewColumn = shown?.viewColumn ?? (await columnBeside());
  await vscode.window.showTextDocument(document, { viewColumn, selection, preview: false });
}

/**
 * As plain text, an explanation would have a warning box around each ¬ and ∨. Its sentences wrap, but
 * the rows of a truth table do not.
 */
async function openResult(uri: vscode.Uri): Promise<vscode.TextDocument> {
  const document = await vscode.workspace.openTextDocument(uri);
  if (document.languageId !== "plaintext" || !uri.path.endsWith(".txt")) return document;
  const language = /\.table[-.\d]*\.txt$/.test(uri.path) ? "cnfls-table" : "cnfls-explanation";
  return vscode.languages.setTextDocumentLanguage(document, language);
}

export async function showDocument({ uri, selection }: ShowDocumentParams): Promise<ShowDocumentResult> {
  const target = vscode.Uri.parse(uri);
  try {
    await showBeside(await openResult(target), selection && toRange(selection));
  } catch {
    // VS Code keeps a file above 50 MiB from extensions, but still shows it.
    const options = { viewColumn: await columnBeside(), preview: false };
    await vscode.commands.executeCommand("vscode.open", target, options);
  }
  return { success: true };
}

export async function openUntitled({ languageId, text }: Untitled): Promise<boolean> {
  await showBeside(await vscode.workspace.openTextDocument({ language: languageId, content: text }));
  return true;
}
