import assert from "node:assert/strict";
import { bareSudoku } from "../support/formulas.js";
import { Solution } from "../support/solution.js";
import { see, until } from "../support/until.js";

export function structure(scenario) {
  scenario("a nameless Sudoku shows its board and its bug to the mouse alone", async (editor) => {
    await editor.open("bare.cnf", bareSudoku());
    await editor.seeText(/≈x\[1,1,7\]/);
    // The lenses move until the count and the forced values have come.
    await see(editor.lenses, "256 models (721 forced)");
    await (await see(editor.lenses.locator("a"), "1 irregularity")).click();
    const solution = new Solution(editor.page);
    await see(solution.section("Irregular"), "80 of 81: there is none for row 9, column 9.");
    await until("81 cells", async () => (await solution.cells.count()) === 81);
    assert.match(await solution.cells.last().getAttribute("class"), /tone-conflict/);

    const [right, below] = await Promise.all([1, 9].map((at) => solution.cells.nth(at).textContent()));
    assert.notEqual(right, below);
    await solution.button(/^Swap rows and columns/).click();
    await see(solution.cells.nth(1), below);
    await solution.button(/^Go to line/).click();
    await editor.seeText(/≈¬x\[9,8,1\]/);
  });

  scenario("the rules open as a formula file", async (editor) => {
    await editor.open("bare.cnf", bareSudoku());
    await see(editor.lenses, "1 irregularity");
    await editor.command("cnfls: Show the File as Rules");
    await editor.seeFocus("bare.rules.formula");
    await see(editor.page.locator(".view-line"), /^boxes:\sfor\si\sin\s\{1,4,7\}/);
  });

  scenario("a core leads to the line of the script", async (editor, session) => {
    session.write("maker.py", "first = 1\nsecond = 2\n");
    await editor.open("made.cnf", "p cnf 1 2\nc at maker.py:2\n1 0\n-1 0\n");
    await see(editor.page.locator(".detected-link"));
    const solution = await editor.openSolution();
    await solution
      .button(/^Open maker\.py:2/)
      .first()
      .click();
    await editor.seeFocus("maker.py");
    await editor.seeCursor("Ln 2, Col 1");
  });
}
