import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { rosterScript, ROSTER_RULES } from "../support/formulas.js";
import { Solution } from "../support/solution.js";
import { see, until } from "../support/until.js";

/** Writes the script into a folder of its own, runs it, and gives what it prints. */
function generate(session, lastWindow) {
  const script = session.write("ward/make.py", rosterScript(lastWindow));
  return execFileSync("python3", [script], { encoding: "utf8" });
}

export function diff(scenario) {
  scenario(
    "a changed generator is compared with git's version, up to the broken rule",
    async (editor, session) => {
      await editor.open("ward/roster.cnf", generate(session, 5));
      session.commit("ward");
      await editor.seeVerdict(/Satisfiable/);
      await editor.command("cnfls: Compare with…");
      await editor.pick("Git's last version");
      const solution = new Solution(editor.page);
      await solution.seeStanding("The same solutions as git's last version");

      session.write("ward/roster.cnf", generate(session, 4));
      await solution.seeStanding("More solutions than git's last version");
      const rule = await see(solution.rows("A solution of this file breaks"), "no three days in a row");
      const marked = solution.cells.and(solution.frame.locator(".tone-conflict"));
      await until("the rule's three cells", async () => (await marked.count()) >= 3);
      const [line] = (await rule.textContent()).match(/\d+/);
      await solution.button(/^Open/).first().click();
      await editor.seeFocus("roster.HEAD.cnf");
      await editor.seeCursor(`Ln ${line}, Col 1`);

      await solution.button(/^End the comparison/).click();
      await solution.seeStanding("Satisfiable");
    },
  );

  scenario("an encoding is compared with its specification, by instance", async (editor, session) => {
    await editor.open("ward/short.cnf", generate(session, 4));
    await editor.open("ward/rules.formula", ROSTER_RULES);
    await editor.seeVerdict(/Satisfiable/);
    await editor.command("cnfls: Compare with…");
    await editor.pick("short.cnf");
    const solution = new Solution(editor.page);
    await solution.seeStanding("Fewer solutions than short.cnf");
    const rule = await see(solution.rows("A solution of short.cnf breaks"), /`rest` with n = \w+, d = 5/);
    await rule.click();
    await until("the rule's line to be marked", async () => {
      const cursor = await editor.page.locator(".active-line-number").first().textContent();
      return cursor === "3";
    });
    assert.equal(await solution.cells.count(), 21);
  });
}
