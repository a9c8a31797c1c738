// Shows an engine's state in the file. Each tone has a shape or a word as well as a colour.
import * as vscode from "vscode";
import type { Mark, MarkTone } from "../../protocol";
import { editorsOf, toRange } from "../editors";

const color = (name: string): vscode.ThemeColor => new vscode.ThemeColor(`cnfls.${name}`);

function label(contentText: string, tone: string): vscode.ThemableDecorationAttachmentRenderOptions {
  return { contentText, color: color(tone), margin: "0 0 0 1ch" };
}

type Look = MarkTone | "satisfiedInHighContrast";

const STYLES: Record<Look, vscode.DecorationRenderOptions> = {
  true: { color: color("true"), fontWeight: "bold", textDecoration: "underline" },
  // A line through the literal would hide its minus sign.
  false: { color: color("false"), outline: "1px dotted", outlineColor: color("false") },
  satisfied: { opacity: "0.6", light: { opacity: "0.8" }, after: label("✓", "true") },
  satisfiedInHighContrast: { after: label("✓", "true") },
  dropped: {
    after: {
      contentText: "dropped",
      color: new vscode.ThemeColor("descriptionForeground"),
      margin: "0 0 0 1ch",
    },
  },
  unit: { backgroundColor: color("unitBackground"), after: label("← unit", "unit") },
  conflict: { backgroundColor: color("conflictBackground"), after: label("✗ conflict", "conflict") },
};

/** Faded text defeats a high-contrast theme. */
function lookOf(tone: MarkTone): Look {
  const { HighContrast, HighContrastLight } = vscode.ColorThemeKind;
  const isHighContrast = [HighContrast, HighContrastLight].includes(vscode.window.activeColorTheme.kind);
  return tone === "satisfied" && isHighContrast ? "satisfiedInHighContrast" : tone;
}

/** Lines beyond the screen's edge that are marked too, so that scrolling shows no bare ones. */
const MARGIN = 30;

export class Marks implements vscode.Disposable {
  private readonly types = Object.entries(STYLES).map(([look, style]) => ({
    look,
    type: vscode.window.createTextEditorDecorationType(style),
  }));

  constructor(private readonly uri: vscode.Uri) {}

  linesOnScreen(): { start: number; end: number }[] {
    return editorsOf(this.uri)
      .flatMap((editor) => editor.visibleRanges)
      .map(({ start, end }) => ({ start: Math.max(0, start.line - MARGIN), end: end.line + 1 + MARGIN }));
  }

  show(marks: Mark[]): void {
    for (const { look, type } of this.types) {
      const ranges = marks.filter((mark) => lookOf(mark.tone) === look).map((mark) => toRange(mark.range));
      for (const editor of editorsOf(this.uri)) editor.setDecorations(type, ranges);
    }
  }

  dispose(): void {
    for (const { type } of this.types) type.dispose();
  }
}
