import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/session.js";
import { Solution } from "../support/solution.js";
import { see } from "../support/until.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

/** Words that the tutorial promises. */
function promised(words) {
  assert(read("docs/tutorial.md").replaceAll("\n", " ").includes(words), words);
  return words;
}

export function tutorial(scenario) {
  scenario("the tutorial can be followed", async (editor) => {
    const undo = async () => {
      await editor.keyboard.press("Control+z");
      await see(editor.page.locator(".tab.active:not(.dirty)"));
    };
    await editor.open("timetable.cnf", read("examples/timetable.cnf"));
    await editor.hover(2, 1, promised("Unsatisfiable. A minimal core has 13 of 20 clauses."));
    await editor.keyboard.press("Escape");
    await (await see(editor.lenses.locator("a"), "Unsatisfiable")).click();
    await see(new Solution(editor.page).section(promised("Sections that clash")));
    await editor.closeActive();
    await editor.hover(23, 4, promised("hall_open_wed"));

    await editor.goTo(26, 1);
    await editor.keyboard.press("Delete");
    await editor.seeVerdict(/^\s*satisfiable/i);
    await undo();

    await editor.goTo(23, 4);
    await editor.runAction(promised("Resolve on hall_open_wed: 4 clauses become 3 (keeps satisfiability)"));
    await see(editor.page.locator(".tab.active.dirty"));
    await editor.goTo(2, 1);
    await editor.seeText(/p cnf 13 19/);
    await undo();
    await editor.goTo(4, 1);
    await editor.runAction(promised("Split on logic_mon: set it true (keeps one branch)"));
    await editor.seeText(/logic_mon.*true.*\np cnf/);
    await undo();

    const workbench = await editor.openWorkbench();
    await workbench.select("Mode", "interactive");
    await workbench.frame.getByRole("button", { name: promised("Set logic_mon = false") }).click();
    await workbench.seeStanding("Unsatisfiable");
    assert.equal(await workbench.counter("branches"), 1);
    await editor.keyboard.press("b");
    await workbench.seeStanding("Your turn");
    await editor.closeAll();

    await editor.open("puzzle.formula", read("examples/puzzle.formula"));
    await editor.hover(4, 16, /polarity/i);
    await editor.runAction(promised("Convert to CNF by equivalences"));
    await editor.seeText(/\(!ada \| !bo\) & \(!ada \| !cy\) & \(bo \| cy \| ada\)/);

    await editor.open("mistakes.cnf", read("examples/mistakes.cnf"));
    await see(editor.page.locator(".squiggly-error"));
    await editor.goTo(4, 4);
    await editor.runAction(promised("Replace by `-2`"));
    await editor.seeText(/\n1 -2 3 0\n/);
  });
}
