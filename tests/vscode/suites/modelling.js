import { example } from "../support/formulas.js";
import { see, until } from "../support/until.js";

export function modelling(scenario) {
  scenario("the modelled examples are boards, and a core names instances", async (editor, session) => {
    for (const [name, standing, cells] of [
      ["queens.formula", "92 models", 64],
      ["sudoku.formula", "exactly one model", 81],
      ["colouring.formula", "120 models", 30],
    ]) {
      await editor.closeAll();
      await editor.open(name, example(name));
      const solution = await editor.openSolution();
      await solution.seeStanding(standing);
      await until(`${cells} cells`, async () => (await solution.cells.count()) === cells);
      if (name !== "colouring.formula") continue;
      session.write(name, example(name).replace(", blue", ""));
      await solution.seeStanding("Unsatisfiable");
      await see(solution.rows("The minimal core").first());
      await see(solution.rows("The minimal core"), /`apart` with a = \d+, b = \d+, c = red/);
    }
  });
}
