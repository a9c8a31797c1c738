// Stages and photographs the pictures of docs/vscode.md.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, Session } from "./support/session.js";
import { see } from "./support/until.js";

const BARE = {
  "workbench.activityBar.location": "hidden",
  "workbench.layoutControl.enabled": false,
  "window.commandCenter": false,
  "breadcrumbs.enabled": false,
  "editor.fontSize": 13,
  "editor.stickyScroll.enabled": false,
  "editor.lightbulb.enabled": "off",
  "editor.occurrencesHighlight": "off",
};

const session = new Session();
const timetable = readFileSync(join(ROOT, "examples/timetable.cnf"));

async function photograph(name) {
  const { page } = session.editor;
  const { y } = await page.locator(".part.editor").boundingBox();
  const { width, height } = page.viewportSize();
  await page.screenshot({
    path: join(ROOT, `docs/images/vscode-${name}.png`),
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
  await photograph("workbench");
}

async function core(editor) {
  await editor.page.setViewportSize({ width: 900, height: 600 });
  await editor.open("timetable.cnf", timetable);
  await see(editor.lenses, "minimal");
  await editor.goTo(11, 4);
  await editor.findAction("Resolve");
  await photograph("editor");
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
  await photograph("elimination");
}

try {
  await session.start({ settings: { ...BARE, "workbench.colorTheme": "Dark Modern" }, trusted: true });
  const { editor } = session;
  await search(editor);
  await editor.closeAll();
  await core(editor);
  await editor.closeAll();
  await session.configure({ "workbench.colorTheme": "Light Modern" });
  await elimination(editor);
} finally {
  await session.stop();
}
