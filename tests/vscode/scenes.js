// Stages and photographs the pictures of the docs. With `--review FOLDER`, it writes the scenes of
// both panels in every kind of theme to that folder instead.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { bareSudoku, example, FEATURE_MODEL, SHEET, sudokuWithWrongSection } from "./support/formulas.js";
import { ROOT, Session } from "./support/session.js";
import { Solution } from "./support/solution.js";
import { see } from "./support/until.js";

const BARE = {
  "workbench.activityBar.location": "hidden",
  "workbench.layoutControl.enabled": false,
  "window.commandCenter": false,
  "breadcrumbs.enabled": false,
  "editor.fontSize": 13,
  "editor.stickyScroll.enabled": false,
  "editor.scrollbar.horizontal": "hidden",
  "editor.renderLineHighlight": "none",
  "editor.lightbulb.enabled": "off",
  "editor.occurrencesHighlight": "off",
};

const THEMES = { dark: "Dark Modern", light: "Light Modern", contrast: "Default High Contrast" };

const { review } = parseArgs({ options: { review: { type: "string" } } }).values;
const session = new Session();
const timetable = example("timetable.cnf");

async function photograph(name) {
  const { page } = session.editor;
  const { y } = await page.locator(".part.editor").boundingBox();
  const { width, height } = page.viewportSize();
  await page.screenshot({
    path: join(review ?? join(ROOT, "docs/images"), `vscode-${name}.png`),
    clip: { x: 0, y, width, height: height - y },
  });
}

async function step(workbench, count) {
  for (let done = 0; done < count; done++) await workbench.advance(() => session.editor.keyboard.press("n"));
}

async function search(editor) {
  await editor.page.setViewportSize({ width: 1480, height: 860 });
  await editor.open("pigeons.cnf", execFileSync(session.bundledServer, ["generate", "pigeonhole", "3"]));
  await see(editor.lenses, "minimal");
  const workbench = await editor.openWorkbench();
  for (let times = 0; times < 5; times++) await editor.command("Increase Editor Width");
  await workbench.section("Search").click();
  await step(workbench, 45);
  await editor.seeLabel("unit");
}

async function core(editor) {
  await editor.page.setViewportSize({ width: 900, height: 600 });
  await editor.open("timetable.cnf", timetable);
  await see(editor.lenses, "minimal");
  await editor.goTo(11, 4);
  await editor.findAction("Resolve");
}

async function elimination(editor) {
  await editor.page.setViewportSize({ width: 1300, height: 670 });
  await editor.open("timetable.cnf", timetable);
  await editor.seeVerdict(/Unsatisfiable/);
  const workbench = await editor.openWorkbench();
  await editor.command("View: Toggle Maximize Editor Group");
  await workbench.select("Engine", "dp");
  await workbench.section("Elimination").locator("p").click();
  await step(workbench, 11);
  await see(workbench.section("Elimination").getByRole("button"), "Merge");
}

/** Stops where the first clause has been learned. */
async function firstConflict(editor, name, text) {
  await editor.page.setViewportSize({ width: 1300, height: 860 });
  await editor.open(name, text);
  const workbench = await editor.openWorkbench();
  await editor.command("View: Toggle Maximize Editor Group");
  await workbench.select("Engine", "learning");
  await see(workbench.section("Implication graph"));
  await workbench.section("Search").click();
  while ((await workbench.counter("learned literals")) === 0) await step(workbench, 1);
}

const learning = (editor) => firstConflict(editor, "learning.cnf", example("learning.cnf"));

function largeConflict(editor) {
  const command = "generate random -n 50 -m 213 --seed 1".split(" ");
  return firstConflict(editor, "random.cnf", execFileSync(session.bundledServer, command));
}

async function sudoku(editor) {
  await editor.page.setViewportSize({ width: 1300, height: 820 });
  await editor.open("sudoku.cnf", bareSudoku());
  await see(editor.lenses, "1 irregularity");
  const solution = await editor.openSolution();
  await see(solution.section("Irregular"), "row 9, column 9");
  await see(editor.lenses, /forced/);
  await solution.cells.last().hover();
}

/** The example's script needs the PySAT that `tests/install` has installed. */
async function diff(editor) {
  const generate = (script) => {
    const path = session.write("ward/roster.py", script);
    execFileSync(join(ROOT, ".cache/python/bin/python3"), [path], { cwd: dirname(path) });
    return readFileSync(join(dirname(path), "roster.cnf"), "utf8");
  };
  const script = example("roster.py").replace("range(3, 8)", "range(3, 7)");
  generate(script);
  session.commit("ward");
  await editor.page.setViewportSize({ width: 1300, height: 720 });
  await editor.open("ward/roster.cnf", generate(script.replace("DAYS[:-5]", "DAYS[:-6]")));
  await editor.seeVerdict(/models/);
  await editor.goTo(52, 1);
  await editor.command("cnfls: Compare with…");
  await editor.pick("Git's last version");
  await see(new Solution(editor.page).cells);
  for (let times = 0; times < 3; times++) await editor.command("Increase Editor Width");
}

async function blame(editor) {
  await editor.open("planted.cnf", sudokuWithWrongSection());
  const solution = await editor.openSolution();
  await see(solution.section(/^Sections that clash.*, a minimal set/));
}

async function features(editor) {
  await editor.open("toybox.dimacs", FEATURE_MODEL);
  const solution = await editor.openSolution();
  await solution.filter("Free");
  await (await see(solution.rows("(Main v|V)ariables"), "free")).getByRole("gridcell").nth(1).click();
  await solution.filter("Forced false");
  await (
    await see(solution.rows("(Main v|V)ariables"), "by the file")
  )
    .getByRole("button", { name: "Why?" })
    .click();
  await see(editor.page.locator(".detected-link"));
}

async function goals(editor) {
  await editor.open("puzzle.formula", example("puzzle.formula"));
  const solution = await editor.openSolution();
  await see(solution.rows("Goals"), "not entailed");
  await editor.seeText(/not entailed/);
}

async function homework(editor) {
  await editor.command("New Formula File");
  await editor.seeText(/tautology: always/);
  await editor.paste(SHEET);
  await editor.seeText(/contradiction/);
  await editor.goTo(8, 6);
  await editor.findAction("truth table");
}

async function zebra(editor) {
  await editor.page.setViewportSize({ width: 1024, height: 640 });
  await editor.open("zebra.formula", example("zebra.formula"));
  await see((await editor.openSolution()).cells, "zebra");
}

async function lecture(editor) {
  await editor.page.setViewportSize({ width: 1024, height: 640 });
  await editor.open("timetable.cnf", timetable);
  const workbench = await editor.openWorkbench();
  await workbench.section("Search").click();
  await step(workbench, 9);
}

async function take(theme, scenes) {
  await session.configure({ "workbench.colorTheme": THEMES[theme] });
  for (const [name, stage] of Object.entries(scenes)) {
    await stage(session.editor);
    await photograph(review ? `${name}-${theme}` : name);
    await session.editor.closeAll();
  }
}

try {
  await session.start({ settings: BARE, trusted: true });
  if (review) {
    if (!FEATURE_MODEL) console.log("The feature model is skipped: needs CNFLS_CORPUS");
    const scenes = {
      sudoku,
      diff,
      blame,
      ...(FEATURE_MODEL && { features }),
      goals,
      workbench: search,
      learning,
      largeConflict,
      zebra,
      lecture,
      homework,
    };
    for (const theme of Object.keys(THEMES)) await take(theme, scenes);
  } else {
    await take("dark", { sudoku, diff, workbench: search, editor: core });
    await take("light", { elimination, learning });
  }
} finally {
  await session.stop();
}
