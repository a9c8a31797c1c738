import * as vscode from "vscode";
import { command, commandEditor } from "../editors";
import type { Server } from "../server";
import { Panel } from "./panel";

/** What the server's lenses and actions pass to the command. */
interface Target {
  uri: string;
  engine?: string;
}

function isTarget(argument: unknown): argument is Target {
  return typeof argument === "object" && argument !== null && "uri" in argument;
}

/** Each document has at most one workbench. */
export function registerWorkbench(context: vscode.ExtensionContext, server: Server): vscode.Disposable[] {
  const panels = new Map<string, Panel>();

  async function open(argument: unknown): Promise<void> {
    const target = isTarget(argument) ? argument : undefined;
    const uri = target ? vscode.Uri.parse(target.uri) : commandEditor(argument).document.uri;
    const key = uri.toString();
    const panel = panels.get(key);
    if (panel) return panel.show(target?.engine);
    panels.set(key, new Panel(context.extensionUri, server, uri, target?.engine, () => panels.delete(key)));
  }

  return [command("cnfls.openWorkbench", open)];
}
