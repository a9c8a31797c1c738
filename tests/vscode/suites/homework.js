import assert from "node:assert/strict";
import { ALL_CLAUSES, example, SHEET } from "../support/formulas.js";
import { retry, see, until } from "../support/until.js";

/** Waits until the palette has these commands of ours, and lacks those. */
async function seePalette(editor, listed, hidden) {
  await until(`the palette to list ${listed} and not ${hidden}`, async () => {
    const has = async (title) => {
      await editor.keyboard.press("Escape");
      await editor.keyboard.press("F1");
      await editor.input.fill(`>cnfls: ${title}`);
      const rows = editor.page.locator(".quick-input-list .label-name");
      await rows.first().waitFor();
      return (await rows.allTextContents()).some((it) => it.startsWith(`cnfls: ${title}`));
    };
    return (await has(listed)) && !(await has(hidden));
  });
  await editor.keyboard.press("Escape");
}

export function homework(scenario) {
  scenario("a pasted exercise is answered from an empty window", async (editor) => {
    await editor.command("New Formula File");
    await editor.seeText(/\(a\) p -> \(q -> p\)\s*tautology/);
    await editor.paste(SHEET);
    await editor.seeText(/\n\(a\) p → \(q → p\)\s*tautology.*\n.*s\)\n.*s\)\n.*contradiction.*\n$/);
    await editor.seeVerdict("Unsatisfiable (all 4 lines together)");

    await retry("the menu of two lines", async (briefly) => {
      await editor.keyboard.press("Escape");
      await editor.goTo(8, 1);
      for (const key of ["Shift+ArrowDown", "Shift+End", "Control+."]) await editor.keyboard.press(key);
      await editor.actions.first().filter({ hasText: "Are these equivalent?" }).waitFor(briefly);
    });
    await editor.keyboard.press("Enter");
    await see(editor.notifications, "Equivalent: (b) and (c) agree");

    await editor.hover(8, 6, "It is false when p = true, q = true, r = false, s = false.");
    await editor.findAction("truth table");
    const entries = await editor.actions.allTextContents();
    assert.equal(entries.length, 8);
    assert.match(entries.join("\n"), /^Show the truth table.*\nShow the CNF with its steps[^]*More actions…/);
    await editor.runAction("Show the CNF");
    await see(editor.page.locator(".view-line"), "¬(p ∧ q) ∨ (r ∧ s)");
  });

  scenario("formulas that are pasted into a new text file make it a formula file", async (editor) => {
    await editor.command("File: New Untitled Text File");
    await editor.seeFocus("Untitled-1");
    await editor.paste("p ∨ ¬p\n(p → q) ∧ r\n");
    await editor.seeVerdict("Satisfiable: 3 models (both lines together)");
    await editor.seeText(/^p ∨ ¬p\s*tautology.*\n\(p → q\) ∧ r\n/);
    assert.equal(await editor.page.locator(".squiggly-info").count(), 0);

    await editor.goTo(2, 2);
    await editor.runAction("More actions");
    await editor.pick("Convert to a minimal DNF");
    await editor.seeText(/\n¬p ∧ r ∨ q ∧ r\n/);
  });

  scenario("the palette hides the commands that cannot apply", async (editor) => {
    await seePalette(editor, "New Formula File", "Check an Answer from a File…");
    await editor.open("palette.cnf", ALL_CLAUSES);
    await seePalette(editor, "Extract the Core to a New File", "Next Model");
    await seePalette(editor, "Open Workbench", "Pin Variable to True");
    await editor.goTo(2, 1);
    await seePalette(editor, "Pin Variable to True", "Unpin Variable");
  });

  scenario("the zebra puzzle is a table of names that fits the panel", async (editor) => {
    await editor.open("zebra.formula", example("zebra.formula"));
    const solution = await editor.openSolution();
    await see(solution.cells, "zebra");
    assert.equal(await solution.cells.count(), 25);
    const overflow = (it) => it.scrollWidth - it.clientWidth;
    assert.equal(await solution.frame.locator(".scroller").evaluate(overflow), 0);
    await solution.button("Show as dots").click();
    await until("the dots", async () => (await solution.cells.count()) === 125);
  });
}
