import { setTimeout } from "node:timers/promises";
import { errors } from "playwright-core";

/** Milliseconds to wait for anything; only a failing test ever uses them up. */
export const PATIENCE = Number(process.env.CNFLS_PATIENCE ?? 90) * 1000;

/** Asks `probe` again and again, and gives its first truthy answer. */
export async function until(what, probe) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    const answer = await probe();
    if (answer) return answer;
    if (Date.now() > deadline) throw new errors.TimeoutError(`Gave up waiting for ${what}`);
    await setTimeout(50);
  }
}

/** Waits for an element of `locator` with this text to be on screen, and gives it. */
export async function see(locator, text = "") {
  const found = locator.filter({ hasText: text, visible: true }).first();
  await found.waitFor();
  return found;
}

/**
 * Does `attempt` until it no longer runs out of the short time it is given. Menus and hovers show
 * what is known when they open, and close when anything else takes the focus.
 */
export async function retry(what, attempt) {
  let timeout = 2000;
  await until(what, async () => {
    try {
      await attempt({ timeout: (timeout += 1000) });
      return true;
    } catch (error) {
      if (error instanceof errors.TimeoutError) return false;
      throw error;
    }
  });
}
