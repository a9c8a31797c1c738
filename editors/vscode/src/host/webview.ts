// What the workbench and the Solution panel share: a webview beside the source, and its redrawing.
import { randomUUID } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import * as vscode from "vscode";
import { editorsOf } from "./editors";

/** Milliseconds between views, so that drawing leaves time for typing. */
const REDRAW_PAUSE = 80;

type Bundle = "workbench" | "solution";

/** The webview's page. It may load the extension's own bundle and nothing else. */
function page(webview: vscode.Webview, folder: vscode.Uri, bundle: Bundle): string {
  const nonce = randomUUID();
  const file = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; font-src ${webview.cspSource}`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <link rel="stylesheet" href="${file(`${bundle}.css`)}">
  <title>cnfls ${bundle}</title>
</head>
<body><script nonce="${nonce}" src="${file(`${bundle}.js`)}" defer></script></body>
</html>`;
}

/** The next column would hold the source where a panel is opened from the walkthrough to its left. */
function columnApartFrom(source: vscode.Uri): vscode.ViewColumn {
  const active = vscode.window.tabGroups.activeTabGroup.viewColumn;
  const columns = editorsOf(source).map(({ viewColumn }) => viewColumn);
  return columns.length === 0 || columns.includes(active) ? vscode.ViewColumn.Beside : active;
}

export function createPanel(
  extension: vscode.Uri,
  bundle: Bundle,
  title: string,
  source: vscode.Uri,
): vscode.WebviewPanel {
  const folder = vscode.Uri.joinPath(extension, "dist");
  const panel = vscode.window.createWebviewPanel(`cnfls.${bundle}`, title, columnApartFrom(source), {
    enableScripts: true,
    enableForms: false,
    localResourceRoots: [folder],
    retainContextWhenHidden: true,
  });
  panel.webview.html = page(panel.webview, folder, bundle);
  return panel;
}

/** Gives a function that runs `draw`, one run at a time: calls during a run lead to one more. */
export function redrawing(draw: () => Promise<void>): () => Promise<void> {
  let isWanted = false;
  let isDrawing = false;
  return async () => {
    isWanted = true;
    if (isDrawing) return;
    isDrawing = true;
    try {
      while (isWanted) {
        isWanted = false;
        await draw();
        await setTimeout(REDRAW_PAUSE);
      }
    } finally {
      isDrawing = false;
    }
  };
}
