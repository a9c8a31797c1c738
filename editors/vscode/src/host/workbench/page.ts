import { randomUUID } from "node:crypto";
import * as vscode from "vscode";

/** The webview's page. It may load the extension's own bundle and nothing else. */
export function page(webview: vscode.Webview, bundle: vscode.Uri): string {
  const nonce = randomUUID();
  const file = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(bundle, name)).toString();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; font-src ${webview.cspSource}`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <link rel="stylesheet" href="${file("workbench.css")}">
  <title>Workbench</title>
</head>
<body><script nonce="${nonce}" src="${file("workbench.js")}" defer></script></body>
</html>`;
}
