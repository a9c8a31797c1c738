// The server's actions as commands in the palette, and the menu of those on the whole file.
import * as vscode from "vscode";
import type { FileAction, Range } from "../protocol";
import { command, commandEditor, withoutIcons } from "./editors";
import { hideWhatCannotApply } from "./palette";
import type { Server } from "./server";

const AT_CURSOR = [
  "next-core-clause",
  "why-forced",
  "prove-goal",
  "show-counterexample",
  "start-refutation",
  "truth-table",
  "explain-normal-forms",
  "equivalence",
  "pin-true",
  "pin-false",
  "unpin",
  "show-irregularity",
  "open-origin",
];
const ON_FILE = [
  "solve",
  "stop-solving",
  "extract-core",
  "core-refutation",
  "correction-set",
  "reset-sections",
  "clear-pins",
  "write-pins",
  "next-model",
  "previous-model",
  "insert-model",
  "write-proof",
  "show-rules",
  "write-layout",
];
const EXPLAIN_GROUP = "Explain step by step";

/** An entry of the menu: an action, or a group that opens. */
type Entry = vscode.QuickPickItem & { id?: string; group?: string };

function entriesOf(actions: FileAction[], group: string | undefined): Entry[] {
  return actions
    .filter((action) => action.group === group)
    .map(({ id, title }) => ({ id, label: withoutIcons(title) }));
}

async function pickInGroup(actions: FileAction[], group: string): Promise<string | undefined> {
  const entries = entriesOf(actions, group);
  if (entries.length === 0) throw new Error(`Nothing under “${group}” applies to this file now.`);
  return (await vscode.window.showQuickPick(entries, { placeHolder: group }))?.id;
}

async function pickOnFirstScreen(actions: FileAction[]): Promise<string | undefined> {
  if (actions.length === 0) throw new Error("No action applies to the whole file now.");
  const groups = [...new Set(actions.flatMap(({ group }) => group ?? []))];
  const entries: Entry[] = [
    ...entriesOf(actions, undefined),
    { label: "", kind: vscode.QuickPickItemKind.Separator },
    ...groups.map((group) => ({ group, label: `${withoutIcons(group)}…` })),
  ];
  const picked = await vscode.window.showQuickPick(entries, { placeHolder: "An action on the whole file" });
  return picked?.group ? pickInGroup(actions, picked.group) : picked?.id;
}

export function registerActions(server: Server): vscode.Disposable[] {
  async function run(id: string, document: vscode.TextDocument, range?: Range): Promise<void> {
    if (id === "show-solution") return vscode.commands.executeCommand("cnfls.openSolution", document.uri);
    const target = { id, uri: document.uri.toString(), version: document.version, range };
    await server.request("workspace/executeCommand", { command: "cnfls.action", arguments: [target] });
  }

  async function menu(
    target: unknown,
    pick: (actions: FileAction[]) => Promise<string | undefined>,
  ): Promise<void> {
    const { document } = commandEditor(target);
    const textDocument = { uri: document.uri.toString() };
    const id = await pick(await server.request<FileAction[]>("cnfls/fileActions", { textDocument }));
    if (id) await run(id, document);
  }

  return [
    ...hideWhatCannotApply(server, [...AT_CURSOR, ...ON_FILE, "open-workbench", "explain-dpll"]),
    command("cnfls.fileActions", (target) => menu(target, pickOnFirstScreen)),
    command("cnfls.explain", (target) => menu(target, (actions) => pickInGroup(actions, EXPLAIN_GROUP))),
    ...ON_FILE.map((id) =>
      command(`cnfls.action.${id}`, (target) => run(id, commandEditor(target).document)),
    ),
    ...AT_CURSOR.map((id) =>
      command(`cnfls.action.${id}`, (target) => {
        const { document, selection } = commandEditor(target);
        return run(id, document, { start: selection.start, end: selection.end });
      }),
    ),
  ];
}
