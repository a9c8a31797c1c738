import type * as vscode from "vscode";
import { command, commandUri } from "../editors";
import type { Server } from "../server";
import { Panel } from "./panel";

/** Each document has at most one workbench. */
export function registerWorkbench(context: vscode.ExtensionContext, server: Server): vscode.Disposable[] {
  const panels = new Map<string, Panel>();

  async function open(argument: unknown): Promise<void> {
    const uri = commandUri(argument);
    const engine = (argument as { engine?: string } | null | undefined)?.engine;
    const key = uri.toString();
    const panel = panels.get(key);
    if (panel) return panel.show(engine);
    panels.set(key, new Panel(context.extensionUri, server, uri, engine, () => panels.delete(key)));
  }

  return [command("cnfls.openWorkbench", open)];
}
