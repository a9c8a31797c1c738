// Keeps the commands of the light bulb's menu working after VS Code has dropped that menu.
//
// VS Code holds a command's arguments only until the next list of actions arrives, which any move of
// the cursor or new diagnostic asks for. An action that is chosen at that moment would end in "Actual
// command not found". A command without arguments is not held in that way, so each one is registered
// under an id of its own.
import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";

/** Enough for the dozens of lists that can arrive while one menu stays open. */
const MOST_COMMANDS = 1000;

export class MenuCommands implements vscode.Disposable {
  /** The oldest comes first. */
  private readonly registered: vscode.Disposable[] = [];
  private count = 0;

  readonly middleware: Middleware = {
    provideCodeActions: async (document, range, context, token, next) => {
      const actions = await next(document, range, context, token);
      for (const action of actions ?? []) {
        if (action instanceof vscode.CodeAction && action.command)
          action.command = this.withoutArguments(action.command);
      }
      return actions;
    },
  };

  private withoutArguments({ title, command, arguments: values = [] }: vscode.Command): vscode.Command {
    const id = `_cnfls.menu.${this.count++}`;
    const run = (): Thenable<unknown> => vscode.commands.executeCommand(command, ...(values as unknown[]));
    this.registered.push(vscode.commands.registerCommand(id, run));
    if (this.registered.length > MOST_COMMANDS) this.registered.shift()?.dispose();
    return { title, command: id };
  }

  dispose(): void {
    for (const command of this.registered.splice(0)) command.dispose();
  }
}
