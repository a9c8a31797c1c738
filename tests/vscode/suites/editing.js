import assert from "node:assert/strict";
import { ONE_MODEL } from "../support/formulas.js";
import { see } from "../support/until.js";

export function editing(scenario) {
  scenario("the verdict follows typing", async (editor) => {
    await editor.open("verdict.cnf", ONE_MODEL);
    await editor.seeVerdict(/^\s*satisfiable/i);
    await see(editor.lenses, /\bsatisfiable/i);
    await editor.goTo(7, 1);
    await editor.keyboard.type("-2 0");
    await editor.seeVerdict(/unsatisfiable/i);
    await see(editor.page.locator(".squiggly-warning"));
  });

  scenario("a hover shows a literal's statistics", async (editor) => {
    await editor.open("hover.cnf", ONE_MODEL);
    await editor.hover(2, 1, /The literal 1 is in \d clauses.*\(product 6\).*\(total 5\)/);
    const hover = await editor.hover(1, 1, "Best to split on");
    assert.equal(await hover.locator("table").count(), 1);
  });

  scenario("resolving is one undo step", async (editor) => {
    await editor.open("resolve.cnf", "p cnf 3 2\n1 2 0\n-1 3 0\n");
    await editor.goTo(2, 1);
    await editor.runAction(/Resolve on 1\b/);
    await editor.seeText(/^p cnf 3 1\n(c.*\n)*2 3 0\n$/);
    await editor.keyboard.press("Control+z");
    await editor.seeText(/^p cnf 3 2\n1 2 0\n-1 3 0\n$/);
  });

  scenario("a split keeps one branch", async (editor) => {
    await editor.open("split.cnf", ONE_MODEL);
    await editor.goTo(2, 1);
    await editor.runAction(/\b1\b.*\btrue/);
    await editor.seeText(/^2 3 0\n-2 3 0\n-3 0$/m);
    await editor.seeVerdict(/unsatisfiable/i);
  });

  scenario("a formula converts to CNF", async (editor) => {
    await editor.open("convert.formula", "a | (b & c)\n");
    await editor.goTo(1, 3);
    await editor.runAction(/CNF.*equivalen/i);
    await editor.seeText(/\(?a \| b\)?( & |\n)\(?a \| c\)?/);
  });

  scenario("comments toggle in each language", async (editor) => {
    for (const [name, text, commented] of [
      ["comment.cnf", "1 2 0\n", /^c 1 2 0/],
      ["comment.formula", "a & b\n", /^% a & b/],
      ["comment.boole", "x & y\n", /^% x & y/],
    ]) {
      await editor.open(name, text);
      await editor.seeVerdict(/satisfiable/i);
      await editor.command("Toggle Line Comment");
      await editor.seeText(commented);
    }
  });

  scenario("commands pin the variable at the cursor and act on the whole file", async (editor) => {
    await editor.open("commands.cnf", "p cnf 2 2\n1 2 0\n-1 0\n");
    await editor.goTo(2, 1);
    await editor.command("cnfls: Pin Variable to True");
    await editor.seeVerdict(/unsatisfiable/i);
    await editor.command("cnfls: Clear All Pins");
    await editor.seeVerdict(/^\s*satisfiable/i);
    await editor.command("cnfls: Actions on the Whole File");
    await editor.pick(/^Rewrite, convert/);
    await editor.pick(/^Propagate/);
    await editor.seeText(/^p cnf \d [01]$/m);
  });

  scenario("a random formula opens in a new editor", async (editor) => {
    await editor.command("cnfls: New Random Formula");
    await editor.answer("New random formula", "3 9 4 1");
    await editor.seeText(/^p cnf 9 4\n((-?\d ){3}0\n){4}/m);
    await editor.seeVerdict(/^\s*satisfiable/i);
  });
}
