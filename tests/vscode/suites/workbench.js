import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ALL_CLAUSES, example, ONE_MODEL } from "../support/formulas.js";
import { see, until } from "../support/until.js";

async function openHole10(editor) {
  const corpus = process.env.CNFLS_CORPUS;
  if (corpus) return editor.open("hole10.cnf", readFileSync(join(corpus, "satlib/hole10.cnf")));
  await editor.command("cnfls: New Pigeonhole Formula");
  await editor.answer("New pigeonhole formula", "10");
  await editor.seeText(/11 pigeons in 10 holes/);
}

/** Takes the first choice that `choices` offers, again and again, and gives how many it took. */
async function playToTheEnd(workbench, choices) {
  for (let moves = 0; ; moves++) {
    const isOver = async () => /satisfiable/i.test(await workbench.standing.textContent());
    await until("a choice or the end", async () => (await isOver()) || (await choices.count()) > 0);
    if (await isOver()) return moves;
    await workbench.advance(() => choices.first().click());
  }
}

export function workbench(scenario) {
  scenario("a trace streams in, reveals its lines and is saved", async (editor, session) => {
    await editor.open("trace.cnf", ALL_CLAUSES);
    const workbench = await editor.openWorkbench();
    await workbench.select("Speed", "10");
    await workbench.button("Run").click();
    await workbench.seeStanding("Unsatisfiable");
    assert.equal(await workbench.counter("branches"), 3);
    await see(workbench.section("Search tree").getByRole("option"), "✗");

    await workbench.steps.filter({ hasText: "(1 ∨ 2 ∨ -3) is false" }).last().click();

    await see(editor.page.locator(".active-line-number"), /^3$/);

    await workbench.button("Save trace").click();
    await editor.pick("JSON lines");
    const name = "trace.dpll-trace.jsonl";
    await see(editor.tabs, name);
    const lines = readFileSync(join(session.folder, name), "utf8").trim().split("\n");
    assert.equal(lines.filter((line) => JSON.parse(line).kind === "conflict").length, 4);
  });

  scenario("an interactive game is played to its end, and a move taken back", async (editor) => {
    await editor.open("game.cnf", ALL_CLAUSES);
    const workbench = await editor.openWorkbench();
    await workbench.select("Mode", "interactive");
    await workbench.seeStanding("Your turn");
    const choices = workbench.section(/^Variables/).getByRole("button", { name: "False", exact: true });
    assert.equal(await playToTheEnd(workbench, choices), 3);
    await workbench.seeStanding("Unsatisfiable");
    assert.equal(await workbench.counter("heuristic's branches"), 3);

    await workbench.advance(() => editor.keyboard.press("b"));
    assert.equal(await workbench.counter("branches"), 2);
    await see(choices);
    await workbench.advance(() => editor.keyboard.press("t"));
    await workbench.seeStanding("Unsatisfiable");
  });

  scenario("a dropped clause is called so in the file and in the workbench", async (editor) => {
    await editor.open("dropped.cnf", "p cnf 3 5\n1 2 0\n-1 -2 0\n1 -2 0\n-1 2 0\n1 2 3 0\n");
    const workbench = await editor.openWorkbench();
    await workbench.select("Mode", "interactive");
    await see(workbench.section("Satisfied clauses: 0; dropped: 1"));
    await editor.seeLabel("dropped");
  });

  scenario("a breakpoint shows the conflict in the file, and an edit outdates the trace", async (editor) => {
    await editor.open("break.cnf", ALL_CLAUSES);
    const workbench = await editor.openWorkbench();
    await workbench.unfoldOptions();
    await workbench.frame.getByLabel("Break on conflict").check();
    await workbench.button("Run").click();
    await editor.seeLabel("conflict");
    await workbench.seeStanding("Paused");
    assert.equal(await workbench.counter("conflicts"), 1);

    await editor.lines.click();
    await editor.goTo(9, 1);
    await editor.command("Toggle Line Comment");
    await (await see(workbench.frame.getByRole("alert"), "out of date")).click();
    await workbench.advance(() => editor.keyboard.press("r"));
    await workbench.frame.getByLabel("Break on conflict").uncheck();
    await workbench.button("Run").click();
    await workbench.seeStanding(/^Satisfiable/);
  });

  scenario("variables are eliminated down to the empty clause", async (editor) => {
    await editor.open("eliminate.cnf", ALL_CLAUSES);
    const workbench = await editor.openWorkbench();
    await workbench.select("Engine", "dp");
    await playToTheEnd(workbench, workbench.section("Elimination").getByRole("button"));
    await workbench.seeStanding("Unsatisfiable");
    await see(workbench.section(/Refutation/).getByRole("option"), /□|⊥/);
  });

  scenario("an elimination is applied to the file", async (editor) => {
    await editor.open("apply.cnf", ALL_CLAUSES);
    const workbench = await editor.openWorkbench();
    await workbench.select("Engine", "dp");
    const note = workbench.section("Elimination");
    await note.getByRole("button", { name: "Resolve on 1" }).click();
    await note.getByRole("button", { name: "Merge" }).click();
    await see(note, "Resolve on 2");
    await workbench.button("Apply to file").click();
    await editor.seeText(/^p cnf 3 4$/m);
  });

  scenario("a conflict is analysed step by step, and the cut moves", async (editor) => {
    await editor.open("learning.cnf", example("learning.cnf"));
    const workbench = await editor.openWorkbench();
    await workbench.select("Engine", "learning");
    await see(workbench.section("Implication graph"));
    await workbench.select("Mode", "interactive");
    for (const variable of [1, 2, 3]) {
      const suggestion = await see(workbench.section("Search").getByRole("button"), `Decide ${variable}`);
      await workbench.advance(() => suggestion.click());
    }
    const graph = workbench.section("Implication graph");
    const labels = (text) =>
      graph.getByRole("option").filter({ hasText: text }).locator("text:first-of-type").allTextContents();
    const step = () => workbench.advance(() => workbench.button("Step").click());
    for (const [cut, inClause, beyond, crossingEdges] of [
      ["(-5 ∨ -6)", ["5", "6"], ["⊥"], 2],
      ["(-4 ∨ -5)", ["4", "5"], ["6", "⊥"], 2],
      ["(-1 ∨ -4)", ["1", "4"], ["5", "6", "⊥"], 3],
    ]) {
      await see(graph.locator("text"), `The cut gives ${cut}.`);
      assert.deepEqual(await labels("first UIP"), ["4"]);
      assert.deepEqual(await labels("the cut's clause"), inClause);
      assert.deepEqual(await labels("conflict side"), beyond);
      const count = (selector) => graph.locator(selector).count();
      assert.equal(await count('rect[fill*="conflict-side"]'), beyond.length);
      assert.equal(await count('path[stroke*="conflict"][marker-end]'), crossingEdges);
      assert.equal(await count('path[stroke*="conflict"][stroke-dasharray]'), 1, "the cut is one line");
      await step();
    }
    await see(workbench.section(/^Learned clauses/), "(-1 ∨ -4)");
    await see(graph.locator(".figure"), /Level 2\s*skipped/);
    for (const key of ["End", "ArrowLeft"]) await graph.getByRole("listbox").press(key);
    await see(graph.getByRole("option", { selected: true }), "6: (-4 ∨ 6)");
    await see(editor.page.locator(".active-line-number"), /^6$/);

    await step();
    await see(workbench.steps, "from level 3 to level 1");
    await step();
    assert.deepEqual(await labels("level 1"), ["1", "-4", "-3"]);
  });

  scenario("a long run draws only what is visible, and stops", async (editor) => {
    await openHole10(editor);

    const workbench = await editor.openWorkbench();
    await workbench.button("Run").click();
    await until("a long run", async () => (await workbench.counter("step")) > 5000);
    await workbench.button("Stop").click();
    await workbench.seeStanding("Stopped");
    assert.ok((await workbench.steps.count()) < 60);
    assert.ok((await workbench.section("Search tree").getByRole("option").count()) <= 400);

    await workbench.frame.getByRole("grid", { name: /^Variables/ }).press("End");
    await see(workbench.section(/^Variables/).locator('[aria-rowindex="110"]'), /110|p11_h10/);
    assert.ok(
      (await workbench
        .section(/^Variables/)
        .getByRole("row")
        .count()) < 50,
    );
  });

  scenario("CaDiCaL's trace has plots", async (editor) => {
    await editor.open("cdcl.cnf", ONE_MODEL);
    const workbench = await editor.openWorkbench();
    await workbench.select("Engine", "cdcl");
    await see(workbench.frame.getByRole("figure"), /conflicts/i);
    await workbench.button("Run").click();
    await workbench.seeStanding(/^Satisfiable/);
    await see(workbench.steps, /satisfiable/i);
    const { height } = await workbench.frame.getByRole("figure").first().boundingBox();
    assert.ok(height < 80, `the plot of a short run is ${height} pixels high`);
  });

  scenario("a formula's tree shows polarity, and is walked by keyboard", async (editor) => {
    await editor.open("tree.formula", "x\n!a -> b\n");
    await editor.goTo(2, 1);
    const workbench = await editor.openWorkbench();
    await workbench.select("Engine", "formula");
    const tree = workbench.section("Syntax tree").getByRole("listbox");
    for (const key of ["Home", "ArrowDown"]) await tree.press(key);
    await see(tree.getByRole("option", { selected: true }), "!: 1 (negative)");
    await tree.press("ArrowRight");
    await see(tree.getByRole("option", { selected: true }), "b: 2 (positive)");
    await workbench.button("Run").click();
    await workbench.seeStanding("Converted");
  });

  scenario("names are shown as text", async (editor) => {
    await editor.open("names.cnf", `c 1 <img src=x>\nc 2 [a](b)\nc 3 plain\n${ALL_CLAUSES}`);
    for (const [column, name] of [
      [1, "<img src=x>"],
      [3, "[a](b)"],
    ]) {
      const hover = await editor.hover(5, column, name);
      assert.equal(await hover.locator("img, a[data-href$=b]").count(), 0);
    }
    const workbench = await editor.openWorkbench();
    await workbench.button("Run").click();
    await see(workbench.steps, "<img src=x>");
    await see(workbench.section("Search tree").getByRole("option"), "<img src=x>");
    await see(workbench.section(/^Variables/), "[a](b)");
    assert.equal(await workbench.frame.locator("img, a").count(), 0);
  });
}
