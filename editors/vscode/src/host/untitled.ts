// VS Code applies the manifest's `firstLine` only to files.
import * as vscode from "vscode";
import { DIMACS_HEADER, headLines } from "./head";

const DIMACS_COMMENT = /^\s*c(\s|$)/;

/** Makes an untitled buffer DIMACS when it gets a header, once, so that the user can overrule it. */
export function claimUntitledBuffers(): vscode.Disposable[] {
  const claimed = new WeakSet<vscode.TextDocument>();
  function claim(document: vscode.TextDocument): void {
    if (!document.isUntitled || document.languageId !== "plaintext" || claimed.has(document)) return;
    if (!DIMACS_HEADER.test(headLines(document).find((line) => !DIMACS_COMMENT.test(line)) ?? "")) return;
    claimed.add(document);
    void vscode.languages.setTextDocumentLanguage(document, "dimacs");
  }
  vscode.workspace.textDocuments.forEach(claim);
  return [
    vscode.workspace.onDidOpenTextDocument(claim),
    vscode.workspace.onDidChangeTextDocument(({ document }) => claim(document)),
  ];
}
