import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { example } from "../support/formulas.js";
import { ROOT } from "../support/session.js";
import { see } from "../support/until.js";

/** Gives `says`, which passes on words that the guide must hold, and its code blocks. */
function guide(name) {
  const text = readFileSync(join(ROOT, `docs/guides/${name}.md`), "utf8");
  function says(words) {
    assert(text.replaceAll("\n", " ").includes(words), words);
    return words;
  }
  return { says, blocks: [...text.matchAll(/```(?!console)\w+\n([^]*?)\n```/g)].map((found) => found[1]) };
}

async function press(solution, table, row, button) {
  await (await see(solution.rows(table), row)).getByRole("button", { name: button }).click();
}

/** Clicks into the file, which takes the focus from a panel, and goes to a place in it. */
async function goToFile(editor, line, column) {
  await editor.tabs.first().click();
  await editor.goTo(line, column);
}

export function guides(scenario) {
  scenario("the guide to debugging an encoding can be followed", async (editor) => {
    const { says, blocks } = guide("debug-an-encoding");
    await editor.open("timetable.cnf", example("timetable.cnf"));
    await see(editor.lenses, says("Unsatisfiable"));
    const solution = await editor.openSolution();
    await see(solution.section(says("Sections that clash: 3 of 4")));

    await press(solution, "Sections", says("All but Music need the hall"), says("Switch off"));
    await solution.seeStanding(says("Satisfiable with 1 section off"));
    await solution.button(says("Reset sections")).click();
    await solution.seeStanding("Unsatisfiable");
    await goToFile(editor, 26, 1);
    await editor.keyboard.press("Delete");
    await solution.seeStanding(says("Satisfiable: 18 models"));

    await press(solution, "Variables", says("music_mon"), says("Pin true"));
    await solution.seeStanding(/with 1 pin: \d/);
    await press(solution, "Variables", says("music_tue"), "Pin true");
    await solution.seeStanding(says("Satisfiable with 2 pins"));
    await solution.button(says("Clear pins")).click();
    await goToFile(editor, 21, 9);
    await editor.keyboard.type(`\n${blocks[0]}`);
    await solution.seeStanding(says("Satisfiable: 12 models"));
    await editor.goTo(2, 11);
    await editor.runAction(says("Set the header's count to 23"));
    await editor.seeText(/p cnf 13 23/);

    await editor.open("mistakes.cnf", example("mistakes.cnf"));
    await see(editor.page.locator(".squiggly-error"));
    await editor.goTo(4, 4);
    await editor.runAction(says("Replace by `-2`"));
    await editor.seeText(/\n1 -2 3 0\n/);
  });

  scenario("the guide to exploring a feature model can be followed", async (editor) => {
    const { says, blocks } = guide("explore-a-feature-model");
    await editor.open("bike.dimacs", example("bike.dimacs"));
    const solution = await editor.openSolution();
    await solution.seeStanding(says("Satisfiable: 9 models"));
    await see(solution.rows("Variables"), new RegExp(`Motor.*${says("22%")}`));

    assert.equal(await solution.filter(says("Forced false")), 1);
    await press(solution, "Variables", "Trailer", says("Why?"));
    for (const step of blocks[0].split("\n")) await see(editor.page.locator(".view-line"), step);
    await editor.followLineLink(/line\s22/);
    await editor.seeCursor("Ln 22, Col 1");
    await editor.keyboard.press("Shift+End");
    await editor.keyboard.type(says("-5 2 0"));
    await solution.seeStanding(says("Satisfiable: 17 models"));

    await solution.filter(says("All"));
    await press(solution, "Variables", "Trailer", says("Pin true"));
    await solution.seeStanding(says("Satisfiable with 1 pin: 3 models"));
    for (const feature of ["Steel", "Motor", "Battery", "Rack"])
      await see(solution.rows("Variables"), `${feature}true${says("forced by the pins")}`);
    await press(solution, "Variables", says("Child_seat"), "Pin true");
    await solution.seeStanding(says("exactly one model"));
    await solution.button(says("Write pins into the file")).click();
    await see(solution.rows("Sections"), says("pinned choices"));
  });

  scenario("the guide to learning the procedures can be followed", async (editor) => {
    const { says, blocks } = guide("learn-the-procedures");
    await editor.open("puzzle.formula", example("puzzle.formula"));
    await editor.goTo(4, 16);
    await editor.runAction(says("Convert to CNF by equivalences"));
    await see(editor.lines, says("(!ada | !bo) & (!ada | !cy) & (bo | cy | ada)"));
    await editor.keyboard.press("Control+z");
    await see(editor.page.locator(".tab.active:not(.dirty)"));

    await editor.goTo(8, 1);
    await editor.runAction(says("Prove the goal in line 8 by hand"));
    await editor.seeSideBySide(/puzzle\.formula/, /puzzle\.refutation\.formula/);
    await editor.seeFocus("puzzle.refutation.formula");
    await editor.keyboard.press("Control+End");
    await editor.keyboard.type(blocks[0]);
    await editor.hover(17, 6, says("Resolving 1 and 11 on ada gives (¬bo)."));
    await editor.runAction(says("Write the resolvent"));
    await see(editor.page.locator(".view-line"), "12: !bo");
    await editor.keyboard.press("Control+End");
    await editor.keyboard.type(`\n${blocks[1]}`);
    await editor.hover(19, 6, says("Proved: the goal follows"));
    await editor.seeVerdict("Proved: the goal follows");
    await editor.closeAll();

    await editor.open("timetable.cnf", example("timetable.cnf"));
    let workbench = await editor.openWorkbench();
    await workbench.select(says("Mode"), says("interactive"));
    await workbench.frame.getByRole("button", { name: says("Set logic_mon = false") }).click();
    await workbench.seeStanding("Unsatisfiable");
    assert.equal(await workbench.counter("branches"), 1);
    await editor.keyboard.press("b");
    await workbench.seeStanding("Your turn");
    await editor.closeAll();

    await editor.open("learning.cnf", example("learning.cnf"));
    workbench = await editor.openWorkbench();
    await workbench.select(says("Engine"), "learning");
    await see(workbench.frame.getByRole("combobox", { name: "Engine" }), says("Clause learning"));
    await see(workbench.section(says("Implication graph")));
    for (const [steps, words] of [
      [8, "Conflict at level 3"],
      [3, "Learn L1 (-1 ∨ -4)"],
    ]) {
      for (let step = 0; step < steps; step++)
        await workbench.advance(() => workbench.button(says("Step")).click());
      await see(workbench.steps.last(), says(words));
    }
    await workbench.button("Save Implication graph as a figure").click();
    await editor.pick(says("SVG"));
    await see(editor.tabs, says("learning.learning-graph.svg"));
  });

  scenario("the guide to modelling a puzzle can be followed", async (editor) => {
    const { says, blocks } = guide("model-a-puzzle");
    await editor.open("board.formula", "");
    await editor.keyboard.type(blocks[0]);
    const solution = await editor.openSolution();
    async function add(block, words) {
      await editor.tabs.first().click();
      await editor.seeFocus("board.formula");
      await editor.keyboard.press("Control+End");
      await editor.keyboard.type(`\n${block}`);
      await solution.seeStanding(new RegExp(` ${says(words)}`));
    }
    async function resize(size) {
      await goToFile(editor, 1, 9);
      await editor.keyboard.press("Delete");
      await editor.keyboard.type(size);
    }
    await solution.seeStanding(says("256 models"));
    await see(solution.cells);
    await add(blocks[1], "24 models");
    await add(blocks[2], "2 models");

    await resize("3");
    await solution.seeStanding(says("Unsatisfiable"));
    await see(solution.rows("The minimal core"), says("`rows` with r = 1"));
    await resize("8");
    await solution.seeStanding(says("92 models"));
    await add(blocks[3], "exactly one model");
    await add(blocks[4], "entailed");
    await solution.seeStanding("1 of 1 goal");

    await editor.command(says("cnfls: Actions on the Whole File…"));
    await editor.pick(says("Rewrite, convert and more…"));
    await editor.pick(says("Export the premises as DIMACS"));
    await see(editor.tabs, says("board.cnf"));
  });
}
