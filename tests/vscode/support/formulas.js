import { readFileSync } from "node:fs";
import { join } from "node:path";

export const example = (name) => readFileSync(join(import.meta.dirname, "../../../examples", name), "utf8");

/** The Sudoku with a last section that keeps the digit 4 out of the first row. */
export function sudokuWithWrongSection() {
  const units = Array.from({ length: 9 }, (_, column) => `-${9 * column + 4} 0\n`);
  const sudoku = example("sudoku.cnf").replace(
    /(?<=^p cnf 729 )\d+/m,
    (count) => Number(count) + units.length,
  );
  return `${sudoku}c the first row has no four\n${units.join("")}`;
}

/** A feature model from the corpus, or nothing without one. */
export const FEATURE_MODEL =
  process.env.CNFLS_CORPUS &&
  readFileSync(join(process.env.CNFLS_CORPUS, "feature-models/toybox-Berger2013.dimacs"), "utf8");

/** Its one model is -1 2 3. */
export const ONE_MODEL = "p cnf 3 5\n1 2 -3 0\n-1 2 3 0\n-1 -2 3 0\n1 3 0\n-1 -3 0\n";

/** Every clause over three variables, so that any refutation by splitting takes three branches. */
export const ALL_CLAUSES = `p cnf 3 8
1 2 3 0
1 2 -3 0
1 -2 3 0
1 -2 -3 0
-1 2 3 0
-1 2 -3 0
-1 -2 3 0
-1 -2 -3 0
`;

/** The Sudoku without comments, and without the clauses that give its last cell one digit at most. */
export function bareSudoku() {
  const lines = example("sudoku.cnf").split("\n");
  const clauses = lines.filter((line) => /^-?\d/.test(line) && !/^-72[1-9] -72/.test(line));
  return `p cnf 729 ${clauses.length}\n${clauses.join("\n")}\n`;
}

export const SHEET = "(a) p → (q → p)\n(b) (p ∧ q) → (r ∧ s)\n(c) ¬p ∨ ¬q ∨ (r ∧ s)\n(d) ¬(p → p)\n";

/** A generator whose rule `rest` has the windows that start up to this day. The right one is 5. */
export function rosterScript(lastWindow) {
  const script = readFileSync(join(import.meta.dirname, "../../support/roster.py"), "utf8");
  return script.replace("LAST_WINDOW = 5", `LAST_WINDOW = ${lastWindow}`);
}

export const ROSTER_RULES = `let Nurses = {ann, bob, cy}
staff: for d in 1..7: atleast(1, work[n,d] for n in Nurses)
rest: for n in Nurses, d in 1..5: atmost(2, work[n,e] for e in d..d+2)
`;
