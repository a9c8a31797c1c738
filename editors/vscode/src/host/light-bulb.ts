// Makes the light bulb's menu keep the server's order, and keeps its commands working after VS Code has
// dropped that menu.
//
// VS Code holds a command's arguments only until the next list of actions arrives, which any move of
// the cursor or new diagnostic asks for. An action that is chosen at that moment would end in "Actual
// command not found". A command without arguments is not held in that way, so each one is registered
// under an id of its own.
import * as vscode from "vscode";
import type { MessageActionItem, Middleware, ShowMessageRequestParams } from "vscode-languageclient/node";
import { withoutIcons } from "./editors";

/** Enough for the dozens of lists that can arrive while one menu stays open. */
const MOST_COMMANDS = 1000;

/**
 * VS Code sorts a menu into groups by kind, which would put the actions that write a file on top. So
 * all entries after the leading quick fixes get one kind.
 */
function keepOrder(actions: vscode.CodeAction[]): void {
  const { QuickFix, Refactor, Source } = vscode.CodeActionKind;
  const listed = actions.filter(({ kind }) => kind && !Source.contains(kind));
  const first = listed.findIndex(({ kind }) => kind && !QuickFix.contains(kind));
  for (const action of first < 0 ? [] : listed.slice(first)) {
    action.kind = Refactor;
    action.diagnostics = undefined;
  }
}

/** VS Code would show the choices of “More actions…” as a row of buttons in a notification. */
export async function pickAction({
  message,
  actions = [],
}: ShowMessageRequestParams): Promise<MessageActionItem | null> {
  const items = actions.map((action) => ({ action, label: withoutIcons(action.title) }));
  return (await vscode.window.showQuickPick(items, { placeHolder: message }))?.action ?? null;
}

export class LightBulb implements vscode.Disposable {
  /** The oldest comes first. */
  private readonly registered: vscode.Disposable[] = [];
  private count = 0;

  readonly middleware: Middleware = {
    provideCodeActions: async (document, range, context, token, next) => {
      const actions = await next(document, range, context, token);
      const literals = (actions ?? []).filter((action) => action instanceof vscode.CodeAction);
      if (!context.only) keepOrder(literals);
      for (const action of literals) action.command &&= this.withoutArguments(action.command);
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
