// Shows a line of the source that a panel or an explanation points to.
import * as vscode from "vscode";
import { editorsOf } from "./editors";

/** The column in which a document is on screen, or else one other than the active one. */
function columnFor(uri: vscode.Uri): vscode.ViewColumn {
  const { One, Two } = vscode.ViewColumn;
  const other = vscode.window.tabGroups.activeTabGroup.viewColumn === One ? Two : One;
  return editorsOf(uri)[0]?.viewColumn ?? other;
}

export function showElsewhere(uri: vscode.Uri, preserveFocus: boolean): Thenable<vscode.TextEditor> {
  return vscode.window.showTextDocument(uri, { viewColumn: columnFor(uri), preserveFocus, preview: false });
}

/** In the editor that VS Code has for its kind of file, which for an SVG shows the picture. */
export function openElsewhere(uri: vscode.Uri): Thenable<unknown> {
  const options = { viewColumn: columnFor(uri), preserveFocus: true, preview: false };
  return vscode.commands.executeCommand("vscode.open", uri, options);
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
