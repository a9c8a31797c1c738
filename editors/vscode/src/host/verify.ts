// Commands that check someone else's answer or proof against an open formula.
import * as vscode from "vscode";
import { baseName, command, documentItem, isFormula, openFormulas } from "./editors";
import type { Server } from "./server";

/** The server reads a file itself, as `cnfls verify` does. */
type Answer = { path: string } | { text: string };

/** The only open formula, or the one that the user picks. */
async function askForFormula(): Promise<vscode.TextDocument | undefined> {
  const open = openFormulas();
  if (open.length === 0) throw new Error("Open the DIMACS or formula file that the answer is for.");
  if (open.length === 1) return open[0];
  const items = open.map((document) => ({ ...documentItem(document), document }));
  const picked = await vscode.window.showQuickPick(items, { title: "Which formula is the answer for?" });
  return picked?.document;
}

export function registerVerify(server: Server): vscode.Disposable[] {
  async function verify({ uri }: vscode.TextDocument, answer: Answer): Promise<void> {
    await server.request("cnfls/verify", { uri: uri.toString(), ...answer });
  }

  async function fromFile(): Promise<void> {
    const active = vscode.window.activeTextEditor?.document;
    const formula = active && isFormula(active) ? active : await askForFormula();
    if (!formula) return;
    const picked = await vscode.window.showOpenDialog({
      title: `An answer or proof for ${baseName(formula.uri)}`,
      openLabel: "Check",
      defaultUri: formula.isUntitled ? undefined : vscode.Uri.joinPath(formula.uri, ".."),
    });
    if (!picked?.[0]) return;
    await verify(formula, { path: picked[0].fsPath });
  }

  async function fromSelection(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    if (!editor || editor.selection.isEmpty) throw new Error("Select the answer in an editor first.");
    const text = editor.selections.map((selection) => editor.document.getText(selection)).join("\n");
    const formula = await askForFormula();
    if (formula) await verify(formula, { text });
  }

  return [command("cnfls.verifyFile", fromFile), command("cnfls.verifySelection", fromSelection)];
}
