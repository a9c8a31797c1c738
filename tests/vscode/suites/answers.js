import assert from "node:assert/strict";
import { ALL_CLAUSES, ONE_MODEL } from "../support/formulas.js";
import { Solution } from "../support/solution.js";
import { see } from "../support/until.js";

export function answers(scenario) {
  scenario("an optimum is shown, and its violated clause is marked", async (editor) => {
    await editor.open("best.wcnf", "h 1 2 0\n3 -1 0\n5 -2 0\n");
    await editor.seeVerdict(/optim.*\b3\b/i);
    await see(editor.page.locator(".squiggly-info"));
    await editor.hover(2, 3, "violated-soft-clause");
    const solution = await editor.openSolution();
    await see(solution.frame.locator("header"), "An optimal model");
    await see(solution.rows("Variables"), /1true/);
  });

  scenario("the next model of a weighted file is another optimum, beside its cost", async (editor) => {
    await editor.open("ties.wcnf", "h 1 2 3 0\n2 -1 0\n2 -2 0\n7 -3 0\n");
    const solution = await editor.openSolution();
    await see(solution.frame.locator("header"), "An optimal model is shown. It costs 2,");
    await solution.button("Next model").click();
    await see(solution.frame.locator("header"), /Optimal model 2 is shown.*It costs 2,/);
    await see(solution.rows("Variables"), /3false/);
  });

  scenario("a failed goal names its instance, and its counterexample is drawn", async (editor) => {
    const rule = "for n in 1..3, d in 1..3";
    await editor.open("goal.formula", `${rule} if n + d < 6: !w[n,d]\ngoal ${rule}: !w[n,d]\n`);
    const solution = await editor.openSolution();
    const goal = await see(solution.rows("Goals"), "fails with n = 3, d = 3");
    await goal.getByRole("button", { name: "Show" }).click();
    await see(solution.frame.locator("header"), "It is a counterexample to the goal on line 2");
    await see(solution.cells.last(), "●");
  });

  scenario("a result that depends on the reading of a sign offers the other reading", async (editor) => {
    await editor.open("caret.formula", "goal p ^ q -> p\n");
    await editor.seeVerdict(/0 of 1 goal entailed.*\^ is xor/);
    await editor.goTo(1, 8);
    await editor.runAction(/^Replace every/);
    await editor.seeVerdict(/1 of 1 goal entailed/);
  });

  scenario("an answer is checked from a file", async (editor, session) => {
    const answer = session.write("right.out", "s SATISFIABLE\nv -1 2 3 0\n");
    await editor.open("checked.cnf", ONE_MODEL);
    await editor.command("cnfls: Check an Answer from a File");
    // The dialog overwrites its input once it has read the folder.
    await see(editor.page.locator(".quick-input-list .label-name"), ".vscode");
    await editor.answer("An answer or proof for checked.cnf", answer);
    await see(editor.notifications, /verified|satisfies/i);
  });

  scenario("a proof is checked from a file, and a wrong one is told by its line", async (editor, session) => {
    const right = session.write("right.drat", "a\x02\x00a\x00");
    const wrong = session.write("wrong.lrat", "5 1 0 1 0\n6 0 5 3 4 0\n");
    await editor.open("refuted.cnf", "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n");
    for (const [proof, message] of [
      [right, /Verified: the DRAT proof refutes/],
      [wrong, /Not verified: the lemma \(1\) on line 1 of the proof/],
    ]) {
      await editor.command("cnfls: Check an Answer from a File");
      await see(editor.page.locator(".quick-input-list .label-name"), ".vscode");
      await editor.answer("An answer or proof for refuted.cnf", proof);
      await see(editor.notifications, message);
    }
  });

  scenario("a selected answer is checked against the formula that the user picks", async (editor) => {
    await editor.open("other.cnf", ALL_CLAUSES);
    await editor.open("meant.cnf", ONE_MODEL);
    await editor.open("wrong.out", "s SATISFIABLE\nv 1 2 3 0\n");
    await editor.keyboard.press("Control+a");
    await editor.command("cnfls: Check the Selected Answer");
    await see(editor.page.locator(".quick-input-title"), "Which formula");
    await editor.pick("meant.cnf");
    await see(editor.notifications, /false/);
    await (await see(editor.tabs, "meant.cnf")).click();
    await editor.hover(6, 1, /answer/i);
  });

  scenario("the status bar's menu is short, and opens the solution by default", async (editor) => {
    await editor.open("menu.cnf", ALL_CLAUSES);
    await editor.seeVerdict(/unsatisfiable/i);
    await see(editor.lenses, /minimal/);
    await editor.verdict.click();
    const entries = editor.page.locator(".quick-input-list .label-name");
    await see(entries, "Explain step by step…");
    assert.ok((await entries.count()) <= 8);
    await editor.keyboard.press("Enter");
    await new Solution(editor.page).seeStanding("Unsatisfiable");
    assert.equal(await editor.page.locator(".tab.dirty").count(), 0);
  });

  scenario("one entry stands for all explanations, and the truth table is a command", async (editor) => {
    await editor.open("explain.cnf", ALL_CLAUSES);
    await editor.goTo(1, 1);
    await editor.seeVerdict(/unsatisfiable/i);
    await editor.command("Source Action...");
    await editor.chooseAction(await see(editor.actions, /^Explain step by step/));
    await editor.pick(/DPLL/);
    await editor.seeSideBySide(/^explain\.cnf/, /\.txt/);
    await editor.seeLanguage("cnfls Explanation");
    await editor.closeAll();
    await editor.open("table.formula", "a -> b\n");
    await editor.command("cnfls: Show the Truth Table");
    await editor.seeSideBySide(/^table\.formula/, /\.txt/);
    await see(editor.page.locator(".view-line"), /True\sin\s3\sof\s4\srows/);
    await editor.seeLanguage("cnfls Table");
    assert.equal(await editor.page.locator(".unicode-highlight").count(), 0);
  });
}
