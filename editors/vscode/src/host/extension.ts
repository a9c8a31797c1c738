import * as vscode from "vscode";
import { registerActions } from "./actions";
import { registerDiskCheck } from "./disk";
import { releaseForeignFiles } from "./foreign";
import { registerGenerators } from "./generate";
import { Server } from "./server";
import { showStatus } from "./status";
import { registerWorkbench } from "./workbench/command";

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  server = new Server(context);
  context.subscriptions.push(
    ...showStatus(server),
    ...registerActions(server),
    ...registerGenerators(server),
    ...registerDiskCheck(context),
    ...registerWorkbench(context, server),
  );
  await releaseForeignFiles(context);
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
