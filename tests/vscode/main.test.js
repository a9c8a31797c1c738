// All suites share one VS Code, whose folder is untrusted until the last of them.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { answers } from "./suites/answers.js";
import { editing } from "./suites/editing.js";
import { files } from "./suites/files.js";
import { guides } from "./suites/guides.js";
import { handingIn } from "./suites/handing-in.js";
import { modelling } from "./suites/modelling.js";
import { results } from "./suites/results.js";
import { plantUntrustedSettings, settings } from "./suites/settings.js";
import { solution } from "./suites/solution.js";
import { workbench } from "./suites/workbench.js";
import { ROOT, Session } from "./support/session.js";

const session = new Session();

/** A test that starts with no editor open, and leaves a screenshot when it fails. */
function scenario(name, run, options = {}) {
  test(name, options, async (context) => {
    try {
      await session.editor.closeAll();
      await run(session.editor, session);
    } catch (error) {
      const folder = join(ROOT, ".cache/vscode-failures");
      const path = join(folder, `${name.replace(/\W+/g, "-")}.png`);
      mkdirSync(folder, { recursive: true });
      await session.editor.page.screenshot({ path });
      context.diagnostic(`The screen is in ${path}`);
      throw error;
    }
  });
}

describe("VS Code", () => {
  before(() => {
    plantUntrustedSettings(session);
    // Hints are part of a line on screen, and the model's would come and go between the literals.
    return session.start({ settings: { "cnfls.inlayHints.model": false } });
  });
  after(() => session.stop());
  for (const suite of [
    editing,
    results,
    solution,
    modelling,
    answers,
    workbench,
    handingIn,
    guides,
    files,
    settings,
  ])
    suite(scenario);
});
