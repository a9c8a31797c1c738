// Shows a line of the source that a panel or an explanation points to.
import * as vscode from "vscode";
import { editorsOf } from "./editors";

/** Shows a document where it is on screen, or else in a column other than the active one. */
export function showElsewhere(uri: vscode.Uri, preserveFocus: boolean): Thenable<vscode.TextEditor> {
  const { One, Two } = vscode.ViewColumn;
  const other = vscode.window.tabGroups.activeTabGroup.viewColumn === One ? Two : One;
  const viewColumn = editorsOf(uri)[0]?.viewColumn ?? other;
  return vscode.window.showTextDocument(uri, { viewColumn, preserveFocus, preview: false });
}

export function moveTo(editor: vscode.TextEditor, line: number): void {
  editor.selection = new vscode.Selection(line, 0, line, 0);
  editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

/** The focus stays in the panel, so the line needs a mark that is easier to see than the cursor. */
export class RevealedLine implements vscode.Disposable {
  private readonly type = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor("editor.rangeHighlightBackground"),
    borderColor: new vscode.ThemeColor("cnfls.decision"),
    borderStyle: "solid",
    borderWidth: "0 0 0 2px",
  });

  constructor(private readonly uri: vscode.Uri) {}

  async show(line: number): Promise<void> {
    const editor = editorsOf(this.uri)[0] ?? (await showElsewhere(this.uri, true));
    moveTo(editor, line);
    editor.setDecorations(this.type, [editor.selection]);
  }

  clear(): void {
    for (const editor of editorsOf(this.uri)) editor.setDecorations(this.type, []);
  }

  dispose(): void {
    this.type.dispose();
  }
}
