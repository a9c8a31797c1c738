import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ALL_CLAUSES } from "../support/formulas.js";
import { see } from "../support/until.js";

export function handingIn(scenario) {
  scenario("a goal is proved by hand", async (editor) => {
    await editor.open("rain.formula", "rain -> wet\nrain | wet\ngoal wet\n");
    await editor.seeVerdict(/entailed/);
    await editor.goTo(3, 1);
    await editor.runAction(/by hand/);
    await editor.seeSideBySide(/rain\.formula/, /rain\.refutation\.formula/);
    await editor.seeFocus("rain.refutation.formula");
    await editor.keyboard.press("Control+End");
    await editor.keyboard.insertText("4: false % from 1, 2");
    await editor.hover(9, 5, "This line leaves out wet.");
    await editor.runAction("Write the resolvent");
    await editor.goTo(9, 4);
    await editor.runAction("Resolve 4 with 3 on wet: add the empty clause");
    await editor.hover(10, 5, "Proved: the goal follows.");
  });

  scenario("a section is saved as a figure, and an SVG opens as a picture", async (editor, session) => {
    await editor.open("figure.cnf", ALL_CLAUSES);
    const workbench = await editor.openWorkbench();
    await workbench.select("Speed", "10");
    await workbench.button("Run").click();
    await workbench.seeStanding("Unsatisfiable");
    async function save(format, name) {
      await workbench.button("Save Search tree as a figure").click();
      await editor.pick(format);
      await see(editor.tabs, name);
      return readFileSync(join(session.folder, name), "utf8");
    }
    const input = await save("Graphviz DOT", "figure.dpll-tree.dot");
    assert.equal(execFileSync("dot", ["-Tplain"], { input, encoding: "utf8" }).match(/^node /gm).length, 7);
    assert.equal((await save("SVG", "figure.dpll-tree.svg")).match(/ rx=/g).length, 7);
    await editor.seePicture("figure.dpll-tree.svg");
  });
}
