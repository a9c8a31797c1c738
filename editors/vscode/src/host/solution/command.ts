import type * as vscode from "vscode";
import { command, commandUri } from "../editors";
import type { Server } from "../server";
import { SolutionPanel } from "./panel";

/** Each document has at most one Solution panel. */
export function registerSolution(context: vscode.ExtensionContext, server: Server): vscode.Disposable[] {
  const panels = new Map<string, SolutionPanel>();

  function open(argument: unknown): void {
    const uri = commandUri(argument);
    const key = uri.toString();
    const panel = panels.get(key);
    if (panel) return panel.show();
    panels.set(key, new SolutionPanel(context.extensionUri, server, uri, () => panels.delete(key)));
  }

  return [command("cnfls.openSolution", open)];
}
