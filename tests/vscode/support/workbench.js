// The workbench's webview.
import { Panel } from "./panel.js";
import { see, until } from "./until.js";

export class Workbench extends Panel {
  constructor(page) {
    super(page);
    this.steps = this.frame.getByRole("grid", { name: "Steps" }).getByRole("row");
  }

  async unfoldOptions() {
    const button = this.button("Options");
    if ((await button.getAttribute("aria-expanded")) === "false") await button.click();
  }

  async select(label, value) {
    if (!["Engine", "Speed"].includes(label)) await this.unfoldOptions();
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
}
