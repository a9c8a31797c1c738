import * as vscode from "vscode";
import { registerActions } from "./actions";
import { registerDiff } from "./diff";
import { registerDiskCheck } from "./disk";
import { releaseForeignFiles } from "./foreign";
import { registerGenerators } from "./generate";
import { registerExplanationLinks } from "./links";
import { Server } from "./server";
import { registerSolution } from "./solution/command";
import { showStatus } from "./status";
import { claimUntitledBuffers } from "./untitled";
import { registerVerify } from "./verify";
import { registerWorkbench } from "./workbench/command";

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  server = new Server(context);
  context.subscriptions.push(
    ...claimUntitledBuffers(),
    ...showStatus(server),
    ...registerActions(server),
    ...registerGenerators(server),
    ...registerDiskCheck(context),
    ...registerVerify(server),
    ...registerDiff(server),
    ...registerExplanationLinks(server),
    ...registerSolution(context, server),
    ...registerWorkbench(context, server),
  );
  await releaseForeignFiles(context);
  context.subscriptions.push(server.startWithFirstFormula());
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
