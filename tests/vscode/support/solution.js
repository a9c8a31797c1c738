// The Solution panel's webview.
import { Panel } from "./panel.js";
import { see } from "./until.js";

export class Solution extends Panel {
  constructor(page) {
    super(page);
    this.cells = this.section("Board").getByRole("gridcell");
    this.search = this.frame.getByRole("textbox", { name: "Search by name" });
  }

  /** The rows of the table whose title starts like this, without its heading. */
  rows(title) {
    return this.section(new RegExp(`^${title}`))
      .getByRole("rowgroup")
      .getByRole("row");
  }

  /** Waits until the filter has a count, chooses it, and gives the count once the table has followed. */
  async filter(title) {
    const button = this.frame.getByRole("button", { name: new RegExp(`^${title} [\\d,]+$`) });
    await button.click();
    const count = await button.locator("b").textContent();
    await see(this.section(new RegExp(`^(Main v|V)ariables \\(${count}\\b`)));
    return Number(count.replaceAll(",", ""));
  }

  /** Waits until the sections are dimmed as out of date, or are not. */
  async seeOutdated(isOutdated) {
    await see(this.frame.locator(`main[aria-busy="${isOutdated}"]`));
  }

  /** Whether all of an element can be seen without scrolling. */
  isOnFirstScreen(locator) {
    return locator.evaluate((element) => {
      const { innerWidth, innerHeight } = element.ownerDocument.defaultView;
      const { top, right, bottom } = element.getBoundingClientRect();
      return top >= 0 && right <= innerWidth && bottom <= innerHeight;
    });
  }
}
