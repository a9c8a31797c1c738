// The workbench's webview, found by the roles and names that a screen reader would use.
import { see, until } from "./until.js";

export class Workbench {
  constructor(page) {
    this.frame = page.frameLocator("iframe.webview").frameLocator("#active-frame");
    this.standing = this.frame.getByRole("status");
    this.steps = this.frame.getByRole("grid", { name: "Steps" }).getByRole("row");
  }

  section(title) {
    return this.frame.getByRole("region", { name: title }).first();
  }

  button(name) {
    return this.frame.getByRole("button", { name, exact: true });
  }

  async select(label, value) {
    await this.frame.getByRole("combobox", { name: label }).selectOption(value);
  }

  async counter(name) {
    const counter = this.frame.locator(".counter").filter({ hasText: new RegExp(`^${name} `) });
    return Number((await counter.locator("b").textContent()).replaceAll(",", ""));
  }

  /** Does something, and waits until the sections show another step. */
  async advance(act) {
    const before = await this.counter("step");
    await act();
    await until("the step to change", async () => (await this.counter("step")) !== before);
    await see(this.frame.locator('main[aria-busy="false"]'));
  }

  async seeStanding(text) {
    await see(this.standing, text);
  }
}
