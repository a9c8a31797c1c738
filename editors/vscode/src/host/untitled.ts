// VS Code applies the manifest's `firstLine` only to files.
import * as vscode from "vscode";
import { DIMACS_HEADER, headLines } from "./head";

const DIMACS_COMMENT = /^\s*c(\s|$)/;

function languageOf(lines: string[]): string | undefined {
  if (DIMACS_HEADER.test(lines.find((line) => !DIMACS_COMMENT.test(line)) ?? "")) return "dimacs";
  // Arrows alone are common in notes of any kind.
  const formulas = lines.filter((line) => /[¬∧∨→↔⇒⇔]/.test(line));
  const isLogic = 2 * formulas.length > lines.length && formulas.some((line) => /[¬∧∨]/.test(line));
  return isLogic ? "formula" : undefined;
}

/**
 * Makes an untitled buffer DIMACS when it gets a header, and a formula file when most of its lines have
 * logical signs. That happens once, so that the user can overrule it.
 */
export function claimUntitledBuffers(): vscode.Disposable[] {
  const claimed = new WeakSet<vscode.TextDocument>();
  function claim(document: vscode.TextDocument): void {
    if (!document.isUntitled || document.languageId !== "plaintext" || claimed.has(document)) return;
    const language = languageOf(headLines(document));
    if (!language) return;
    claimed.add(document);
    void vscode.languages.setTextDocumentLanguage(document, language);
  }
  vscode.workspace.textDocuments.forEach(claim);
  return [
    vscode.workspace.onDidOpenTextDocument(claim),
    vscode.workspace.onDidChangeTextDocument(({ document }) => claim(document)),
  ];
}
