import assert from "node:assert/strict";
import { example } from "../support/formulas.js";
import { see, until } from "../support/until.js";

async function onProjector(editor, run) {
  const size = editor.page.viewportSize();
  await editor.page.setViewportSize({ width: 1024, height: 640 });
  await run().finally(() => editor.page.setViewportSize(size));
}

export function lecture(scenario) {
  scenario("the workbench hides the verdict and the core, and folds its options", (editor) =>
    onProjector(editor, async () => {
      const marks = editor.page.locator(".squiggly-info");
      await editor.open("lecture.cnf", example("timetable.cnf"));
      await see(marks);
      const workbench = await editor.openWorkbench();
      await editor.seeVerdict("Verdict hidden");
      await see(editor.lenses, "Verdict hidden");
      await until("the core to go", async () => (await marks.count()) === 0);

      const height = async () => (await workbench.frame.locator("header").boundingBox()).height;
      assert.ok((await height()) < 130, `the controls are ${await height()} pixels high`);
      await workbench.select("Mode", "interactive");
      await workbench.button("Options").click();
      await see(workbench.frame.locator("header"), "Mode: interactive");

      await editor.closeActive();
      await editor.seeVerdict("Unsatisfiable");
      await see(marks);
    }),
  );

  scenario("a narrow panel keeps its buttons in view", (editor) =>
    onProjector(editor, async () => {
      await editor.open("narrow.dimacs", example("bike.dimacs"));
      const solution = await editor.openSolution();
      await editor.command("Decrease Editor Width");
      await editor.command("Decrease Editor Width");
      const row = await see(solution.rows("Variables"), "22%");
      const fits = (it) => {
        const list = it.closest(".list");
        const isCut = it.getBoundingClientRect().right > list.getBoundingClientRect().right;
        return list.scrollWidth > list.clientWidth && list.scrollLeft === 0 && !isCut;
      };
      await until("the button to fit", () => row.getByRole("button", { name: "Pin false" }).evaluate(fits));
    }),
  );

  scenario("the walkthrough's panel leaves its file on screen", async (editor) => {
    await editor.command("Welcome: Open Walkthrough");
    await editor.pick("Get started with cnfls");
    await (await see(editor.page.locator(".getting-started-step a"), "New Formula File")).click();
    await editor.seeVerdict("together");
    await (await see(editor.page.locator(".getting-started-step"), "Watch and steer")).click();
    await (await see(editor.page.locator(".getting-started-step a"), "Open Workbench")).click();
    await editor.seeSideBySide(/Workbench/, /Untitled/);
  });
}
