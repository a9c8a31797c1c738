import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { ALL_CLAUSES } from "../support/formulas.js";
import { see, until } from "../support/until.js";

export function files(scenario) {
  scenario("MySQL and OpenSSL files are left alone", async (editor) => {
    const cases = JSON.parse(readFileSync(new URL("../../configuration-or-dimacs.json", import.meta.url)));
    const [configurations, ours] = [true, false].map((is) => cases.filter((it) => it.isConfiguration === is));
    // They take turns, so that the language of the file before cannot pass for that of the next.
    for (const [index, { text }] of [{ text: "" }, ...configurations].entries()) {
      await editor.open(`ours${index}.cnf`, ours[index % ours.length].text);
      await editor.seeLanguage("DIMACS");
      await editor.seeVerdict(/satisfiable|errors/i);
      await editor.open(index === 0 ? "my.cnf" : `other${index}.cnf`, text);
      await editor.seeLanguage("Ini");
      await editor.verdict.waitFor({ state: "hidden" });
      await until("no squiggles", async () => (await editor.page.locator("[class*=squiggly]").count()) === 0);
      assert.equal(await editor.text(), text);
    }
  });

  scenario("an untitled buffer becomes DIMACS with its header", async (editor) => {
    await editor.command("File: New Untitled Text File");
    await editor.seeLanguage("Plain Text");
    await editor.keyboard.insertText("c mine\np cnf 1 2\n1 0\n-1 0\n");
    await editor.seeLanguage("DIMACS");
    await editor.seeVerdict(/unsatisfiable/i);
  });

  scenario("the language picker knows cnf and logic", async (editor) => {
    await editor.command("File: New Untitled Text File");
    for (const [word, language] of [
      ["cnf", "DIMACS CNF"],
      ["logic", "Propositional Logic Formula"],
    ]) {
      await editor.command("Change Language Mode");
      await see(editor.page.locator(".quick-input-list .label-name"), "Batch");
      await editor.input.fill(word);
      await editor.pick(language);
      await editor.seeLanguage(language);
    }
  });

  scenario("a compressed file is solved from disk", async (editor) => {
    await editor.open("-packed; $HOME.cnf.gz", gzipSync(ALL_CLAUSES));
    await (await see(editor.statusBar.getByRole("button"), "Check and solve from disk")).click();
    await see(editor.notifications, "-packed; $HOME.cnf.gz is unsatisfiable (variables: 3, clauses: 8)");
  });
}
