// A webview of ours, found by the roles and names that a screen reader would use.
import { see } from "./until.js";

export class Panel {
  constructor(page) {
    this.frame = page.frameLocator("iframe.webview").frameLocator("#active-frame");
    this.standing = this.frame.getByRole("status");
  }

  section(title) {
    return this.frame.getByRole("region", { name: title }).first();
  }

  button(name) {
    return this.frame.getByRole("button", { name, exact: true });
  }

  async seeStanding(text) {
    await see(this.standing, text);
  }
}
