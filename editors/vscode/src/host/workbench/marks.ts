// Shows an engine's state in the file. Each tone has a shape or a word as well as a colour.
import * as vscode from "vscode";
import type { Mark, MarkTone } from "../../protocol";
import { toRange } from "../editors";

const color = (name: string): vscode.ThemeColor => new vscode.ThemeColor(`cnfls.${name}`);

function label(contentText: string, tone: string): vscode.ThemableDecorationAttachmentRenderOptions {
  return { contentText, color: color(tone), margin: "0 0 0 1ch" };
}

const STYLES: Record<MarkTone, vscode.DecorationRenderOptions> = {
  true: { color: color("true"), fontWeight: "bold", textDecoration: "underline" },
  // The line is faint and grey, or it would hide a minus sign.
  false: { color: color("false"), fontWeight: "bold", textDecoration: "line-through #8889 1px" },
  satisfied: { opacity: "0.6", after: label("✓", "true") },
  unit: { backgroundColor: color("unitBackground"), after: label("← unit", "unit") },
  conflict: { backgroundColor: color("conflictBackground"), after: label("✗ conflict", "conflict") },
};

/** Lines beyond the screen's edge that are marked too, so that scrolling shows no bare ones. */
const MARGIN = 30;

export class Marks implements vscode.Disposable {
  private readonly types = Object.entries(STYLES).map(([tone, style]) => ({
    tone,
    type: vscode.window.createTextEditorDecorationType(style),
  }));
  private readonly revealed = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor("editor.rangeHighlightBackground"),
    borderColor: color("decision"),
    borderStyle: "solid",
    borderWidth: "0 0 0 2px",
  });

  constructor(private readonly uri: vscode.Uri) {}

  editors(): vscode.TextEditor[] {
    return vscode.window.visibleTextEditors.filter(
      ({ document }) => document.uri.toString() === this.uri.toString(),
    );
  }

  linesOnScreen(): { start: number; end: number }[] {
    return this.editors()
      .flatMap((editor) => editor.visibleRanges)
      .map(({ start, end }) => ({ start: Math.max(0, start.line - MARGIN), end: end.line + 1 + MARGIN }));
  }

  show(marks: Mark[]): void {
    for (const { tone, type } of this.types) {
      const ranges = marks.filter((mark) => mark.tone === tone).map((mark) => toRange(mark.range));
      for (const editor of this.editors()) editor.setDecorations(type, ranges);
    }
  }

  reveal(editor: vscode.TextEditor, line: number): void {
    const start = new vscode.Selection(line, 0, line, 0);
    editor.selection = start;
    editor.revealRange(start, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    editor.setDecorations(this.revealed, [start]);
  }

  clear(): void {
    this.show([]);
    for (const editor of this.editors()) editor.setDecorations(this.revealed, []);
  }

  dispose(): void {
    this.revealed.dispose();
    for (const { type } of this.types) type.dispose();
  }
}
