import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { see } from "../support/until.js";

export function results(scenario) {
  scenario("a result leaves a preview tab and its pins alone", async (editor, session) => {
    session.write("preview.cnf", "p cnf 2 1\n-1 2 0\n");
    await editor.command("View: Toggle Primary Side Bar Visibility");
    await editor.page.locator(".explorer-folders-view").hover();
    await editor.page.getByRole("button", { name: "Refresh Explorer" }).click();
    await (await see(editor.page.locator(".explorer-item"), "preview.cnf")).click();
    await see(editor.page.locator(".tab .italic"), "preview.cnf");
    await editor.command("View: Toggle Primary Side Bar Visibility");
    await editor.seeVerdict(/^\s*satisfiable/i);
    await editor.goTo(2, 2);
    await editor.command("cnfls: Pin Variable to True");
    await editor.seeVerdict(/pin/i);
    await editor.goTo(2, 4);
    await editor.runAction(/^Why/);
    await editor.seeSideBySide(/preview\.cnf/, /preview.*\.txt/);
    await editor.seeFocus("preview.why-2.txt");
    await editor.tabs.first().click();
    await editor.seeVerdict(/pin/i);
  });

  scenario("an action runs although VS Code has replaced its list meanwhile", async (editor, session) => {
    await editor.open("late.cnf", "p cnf 2 2\n-1 2 0\n1 0\n");
    await editor.seeVerdict(/exactly one model/);
    await editor.goTo(2, 4);
    const row = await editor.findAction(/^Why/);
    await session.whileServerIsStopped(async () => {
      await editor.chooseAction(row);
      // For a file in another language, VS Code makes a new list without asking cnfls.
      await editor.open("other.css", "a {}\n");
      await see(editor.page.locator(".squiggly-warning"));
    });
    await editor.seeSideBySide(/other\.css/, /late\.why-2\.txt/);
  });

  scenario("both results of a split are shown beside their source", async (editor) => {
    await editor.open("both.cnf", "p cnf 3 2\n1 2 0\n-1 3 0\n");
    await editor.goTo(2, 1);
    await editor.runAction(/both/);
    await editor.seeSideBySide(/both\.cnf/, /true\.cnf/, /false\.cnf/);
  });

  scenario("the result of an untitled buffer is an untitled buffer", async (editor, session) => {
    const before = readdirSync(session.folder);
    await editor.command("cnfls: New Pigeonhole Formula");
    await editor.answer("New pigeonhole formula", "1");
    await see(editor.lenses, /core/i);
    await editor.command("cnfls: Extract the Core");
    await editor.seeSideBySide(/Untitled-1/, /Untitled-2/);
    await editor.seeLanguage("DIMACS");
    await editor.seeVerdict(/unsatisfiable/i);
    assert.deepEqual(readdirSync(session.folder), before);
  });
}
