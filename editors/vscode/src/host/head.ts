// The start of a document, by which its language is judged.
import * as vscode from "vscode";

export const DIMACS_HEADER = /^\s*p\s+\w*(cnf|knf)\b/;

/** Without blank lines. */
export function headLines(document: vscode.TextDocument): string[] {
  const lines = document.getText(new vscode.Range(0, 0, 500, 0)).split("\n");
  return lines.filter((line) => line.trim());
}
