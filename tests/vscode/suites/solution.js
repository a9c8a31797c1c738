import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { example, FEATURE_MODEL, ONE_MODEL, sudokuWithWrongSection } from "../support/formulas.js";
import { Solution } from "../support/solution.js";
import { see, until } from "../support/until.js";

const NINE = [0, 1, 2, 3, 4, 5, 6, 7, 8];

/** Checks the board against the rules of Sudoku and the example's clues. */
async function seeSolvedSudoku(solution) {
  await until("81 cells", async () => (await solution.cells.count()) === 81);
  const digits = await solution.cells.allTextContents();
  for (const a of NINE) {
    const boxStart = 27 * Math.floor(a / 3) + 3 * (a % 3);
    for (const place of [
      (b) => 9 * a + b,
      (b) => 9 * b + a,
      (b) => boxStart + 9 * Math.floor(b / 3) + (b % 3),
    ]) {
      assert.equal(
        NINE.map((b) => digits[place(b)])
          .sort()
          .join(""),
        "123456789",
      );
    }
  }
  for (const [, clue] of example("sudoku.cnf").matchAll(/^(\d+) 0$/gm)) {
    assert.equal(digits[Math.floor((clue - 1) / 9)], String(((clue - 1) % 9) + 1));
  }
}

export function solution(scenario) {
  scenario("a Sudoku is a grid with one model, and has more without a section", async (editor, session) => {
    await editor.open("sudoku.cnf", example("sudoku.cnf"));
    await (await see(editor.lenses.locator("a"), "exactly one model")).click();
    const solution = new Solution(editor.page);
    await solution.seeStanding("exactly one model");
    await editor.seeSideBySide(/^sudoku\.cnf/, /^Solution: sudoku\.cnf/);
    await seeSolvedSudoku(solution);
    assert.ok(await solution.isOnFirstScreen(solution.cells.last()));

    const board = solution.section("Board").getByRole("grid");
    for (const key of ["ArrowDown", "ArrowRight"]) await board.press(key);
    await see(solution.section("Board").locator("p"), /cell\[2,2,2\].*forced/);

    session.write(
      "sudoku.cnf",
      example("sudoku.cnf")
        .replace(/^c every box[^]*/m, "")
        .replace(" 3272", " 3191"),
    );
    await solution.seeStanding(/\d models/);
    await editor.seeVerdict(/\d models/);
  });

  scenario("a wrong section is blamed, and switching it off brings the grid back", async (editor) => {
    await editor.open("planted.cnf", sudokuWithWrongSection());
    const solution = await editor.openSolution();
    await see(solution.section(/^Sections that clash.*, a minimal set/));
    const planted = await see(solution.rows("Sections"), /the first row has no four.*clashes/);
    assert.ok(await solution.isOnFirstScreen(planted));
    await planted.getByRole("gridcell", { name: "3282" }).click();
    await see(editor.page.locator(".active-line-number"), /^3282$/);
    await planted.getByRole("button", { name: "Switch off" }).click();
    await seeSolvedSudoku(solution);
    assert.equal(await editor.page.locator(".tab.dirty").count(), 0);
    await solution.button("Reset sections").click();
    await solution.seeStanding("Unsatisfiable");
  });

  scenario(
    "a feature model's dead features are listed and explained, and a click pins",
    async (editor) => {
      await editor.open("toybox.dimacs", FEATURE_MODEL);
      const solution = await editor.openSolution();
      // MiniSat, asked once for each variable that is no helper, finds this many that cannot be true.
      assert.equal(await solution.filter("Forced false"), 8);
      const dead = (await see(solution.rows("Main variables"), "forced by the file"))
        .getByRole("gridcell")
        .nth(1);
      const name = await dead.textContent();
      await dead.click();
      await editor.seeSideBySide(/^toybox\.dimacs/, /\.txt/, /^Solution/);
      await see(editor.page.locator(".view-line"), new RegExp(`^${name}\\sis\\sfalse`));
      const line = await editor.followLineLink();
      await editor.seeCursor(`Ln ${line}, Col 1`);
      const quoted = `line ${line}: ${FEATURE_MODEL.split("\n")[line - 1].trim()}`;
      await see(editor.page.locator(".view-line"), quoted);

      await solution.filter("Free");
      const free = (await see(solution.rows("Main variables"), "free")).getByRole("gridcell").nth(1);
      const pinned = await free.textContent();
      await free.click();
      await solution.seeStanding(/pin/);
      await see(solution.frame.getByRole("button"), "Pinned 1");
      await solution.filter("Pinned");
      await (await see(solution.rows("Main variables"), `${pinned}truepinned`)).getByText(pinned).click();
      await see(solution.frame.getByRole("button"), "Pinned 0");
    },
    { skip: !FEATURE_MODEL && "skipped: needs CNFLS_CORPUS" },
  );

  scenario("two goals are told apart without hovering, and one has a proof", async (editor) => {
    const names = ["a_first_long_name", "a_second_long_name", "the_last_long_name"];
    await editor.open("goals.formula", `rain -> wet\nrain\ngoal wet\ngoal ${names.join(" | ")}\n`);
    await editor.seeText(/^goal wet\s*✓ entailed/m);
    await editor.seeText(/^goal a_first.*✗ not entailed: .*the_last_long_name[^…]*$/m);
    await editor.seeVerdict(/1 of 2 goals/);
    const solution = await editor.openSolution();
    await see(solution.rows("Goals"), /a_first.*not entailed/);
    await solution.button("Proof").click();
    await editor.seeSideBySide(/^goals\.formula/, /\.txt/, /^Solution/);
    await editor.followLineLink(/line\s2/);
    await editor.seeCursor("Ln 2, Col 1");
    await editor.seeLanguage("Propositional Logic Formula");
    await editor.seeSideBySide(/^goals\.formula/, /\.txt/, /^Solution/);
  });

  scenario("20,000 variables are drawn only where visible, and worked by keyboard", async (editor) => {
    const pairs = Array.from({ length: 10_000 }, (_, index) => `${2 * index + 1} ${2 * index + 2} 0\n`);
    await editor.open("many.cnf", `p cnf 20000 10000\n${pairs.join("")}`);
    const solution = await editor.openSolution();
    const table = solution.section("Variables (20,000)").getByRole("grid");
    await table.press("End");
    await see(table.locator('[aria-rowindex="20000"]'), "20000");
    assert.ok((await solution.rows("Variables").count()) < 60);

    await editor.keyboard.type("/19999");
    const found = solution.section("Variables (1 of 20,000)").getByRole("grid");
    await found.press("ArrowDown");
    await found.press("f");
    await see(found, "19999falsepinned");
    await solution.search.fill("20000");
    await see(found, "20000trueforced by the pins");
    await solution.search.fill("19999");
    await see(found, "pinned");
    for (const key of ["ArrowDown", "Enter"]) await found.press(key);
    await see(found, /19999\w+free/);
  });

  scenario("the panel steps through models, and shows names as text", async (editor) => {
    const names = ["<img src=x onerror=alert(1)>", "%s", "$(x)", "[a](b)"];
    const comments = names.map((name, index) => `c ${index + 1} ${name}\n`);
    await editor.open("text.cnf", `${comments.join("")}p cnf 4 1\n1 2 3 4 0\n`);
    const solution = await editor.openSolution();
    await solution.seeStanding("15 models");
    for (const name of names) await see(solution.rows("Variables"), name);
    await solution.standing.click();
    await editor.keyboard.press("n");
    await see(solution.frame.locator("header"), "Model 2 is shown");
    await see(solution.rows("Variables"), "(changed)");
    assert.equal(await solution.frame.locator("img, a").count(), 0);
  });

  scenario("a click pins a cell, a column sorts, and a refusal is a message", async (editor) => {
    await editor.open("board.boole", "(!q[1][1] | !q[1][2]) & (q[2][1] | q[2][2])\n");
    const solution = await editor.openSolution();
    await see(solution.rows("Variables"), "free");
    await solution.cells.nth(1).click();
    await see(solution.cells.and(solution.frame.getByTitle("q[1][2] = true, pinned")), "●");
    await see(solution.cells.and(solution.frame.getByTitle("q[1][1] = false, forced by the pins")), "·");
    await solution.button("Status").click();
    await see(solution.rows("Variables").last(), "pinned");
    await solution.button("Write pins into the file").click();
    await see(editor.notifications, "has no place for units");
  });

  scenario("the panel dims an old answer, and outlives its server and its file", async (editor, session) => {
    await editor.open("follow.cnf", ONE_MODEL);
    const solution = await editor.openSolution();
    await solution.seeStanding("exactly one model");
    const endless = "generate random -k 3 -n 900 -m 4500 --seed 1".split(" ");
    session.write("follow.cnf", execFileSync(session.bundledServer, endless));
    await solution.seeStanding(/Solving/i);
    await solution.seeOutdated(true);
    session.write("follow.cnf", "p cnf 2 1\n1 2 0\n");
    await solution.seeStanding("3 models");
    await solution.seeOutdated(false);

    await solution.button("Pin false").first().click();
    await solution.seeStanding(/pin/);
    await editor.command("cnfls: Restart Server");
    await solution.seeStanding("3 models");

    await editor.tabs.first().click({ button: "middle" });
    await see(solution.frame.getByRole("alert"), "follow.cnf is closed");
    session.write("follow.cnf", "p cnf 3 1\n1 2 3 0\n");
    await solution.button("Open it").click();
    await solution.seeStanding("7 models");
  });
}
