// All suites share one VS Code, whose folder is untrusted until the last of them.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { errors } from "playwright-core";
import { answers } from "./suites/answers.js";
import { diff } from "./suites/diff.js";
import { editing } from "./suites/editing.js";
import { files } from "./suites/files.js";
import { guides } from "./suites/guides.js";
import { handingIn } from "./suites/handing-in.js";
import { homework } from "./suites/homework.js";
import { lecture } from "./suites/lecture.js";
import { modelling } from "./suites/modelling.js";
import { results } from "./suites/results.js";
import { plantUntrustedSettings, settings } from "./suites/settings.js";
import { solution } from "./suites/solution.js";
import { structure } from "./suites/structure.js";
import { workbench } from "./suites/workbench.js";
import { ROOT, Session } from "./support/session.js";

let session;
/** More repeats than this in one run point to a fault, and not to chance. */
let repeatsLeft = 2;

function startSession() {
  session = new Session();
  plantUntrustedSettings(session);
  // Hints are part of a line on screen, and the model's would come and go between the literals.
  return session.start({ settings: { "cnfls.inlayHints.model": false } });
}

/** Starts with no editor open, and leaves a screenshot when it fails. */
async function attempt(name, run, context) {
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
}

/**
 * VS Code moves the focus on timers of its own, which now and then closes a picker or takes a key.
 * So a test that waited in vain is reported and repeated once. A failed assertion is final.
 */
function scenario(name, run, options = {}) {
  test(name, options, async (context) => {
    try {
      await attempt(name, run, context);
    } catch (error) {
      if (!(error instanceof errors.TimeoutError) || repeatsLeft === 0) throw error;
      repeatsLeft--;
      context.diagnostic(`REPEATED in a new VS Code, after ${error.stack}`);
      await session.stop();
      await startSession();
      await attempt(`${name} again`, run, context);
    }
  });
}

describe("VS Code", () => {
  before(startSession);
  after(() => session.stop());
  for (const suite of [
    editing,
    homework,
    results,
    solution,
    structure,
    diff,
    modelling,
    answers,
    workbench,
    lecture,
    handingIn,
    guides,
    files,
    settings,
  ])
    suite(scenario);
});
