// MySQL and OpenSSL use `.cnf` too. The manifest knows their usual names; this knows their content.
import * as vscode from "vscode";
import { DIMACS_HEADER, headLines } from "./head";

const INI_COMMENT = /^\s*[#;]/;
/** A section, an include or a setting. A key of one letter would match the comment `c ====`. */
const INI_STATEMENT = /^\s*(\[\s*[A-Za-z]|[!.]include|\.pragma|[\w.-]{2,}\s*=)/;

/** The server and the Neovim plugin have this rule too, and tests hold all three to the same cases. */
function isConfiguration(lines: string[]): boolean {
  if (lines.length === 0 || lines.some((line) => DIMACS_HEADER.test(line))) return false;
  const first = lines.find((line) => !INI_COMMENT.test(line));
  return first === undefined || INI_STATEMENT.test(first);
}

/** Hands such files to the INI language, once each, so that the user can overrule it. */
export async function releaseForeignFiles(context: vscode.ExtensionContext): Promise<void> {
  const released = new WeakSet<vscode.TextDocument>();
  async function release(document: vscode.TextDocument): Promise<void> {
    if (document.languageId !== "dimacs" || !/\.cnf$/i.test(document.uri.path) || released.has(document))
      return;
    if (!isConfiguration(headLines(document))) return;
    released.add(document);
    await vscode.languages.setTextDocumentLanguage(document, "ini");
  }
  context.subscriptions.push(vscode.workspace.onDidOpenTextDocument(release));
  await Promise.allSettled(vscode.workspace.textDocuments.map(release));
}
