import { setTimeout } from "node:timers/promises";

/** Milliseconds to wait for anything; only a failing test ever uses them up. */
export const PATIENCE = Number(process.env.CNFLS_PATIENCE ?? 90) * 1000;

/** Asks `probe` again and again, and gives its first truthy answer. */
export async function until(what, probe) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    const answer = await probe();
    if (answer) return answer;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
    await setTimeout(50);
  }
}

/** Waits for an element of `locator` with this text to be on screen, and gives it. */
export async function see(locator, text = "") {
  const found = locator.filter({ hasText: text, visible: true }).first();
  await found.waitFor();
  return found;
}

/** Does `attempt` again until `locator` shows, for things that appear only when asked at the right time. */
export async function retry(attempt, locator) {
  await until(String(locator), async () => {
    await attempt();
    return locator.waitFor({ timeout: 3000 }).then(
      () => true,
      () => false,
    );
  });
  return locator;
}
