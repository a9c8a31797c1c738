// VS Code as a user works it.
import { basename } from "node:path";
import { Solution } from "./solution.js";
import { retry, see, until } from "./until.js";
import { Workbench } from "./workbench.js";

export class Editor {
  constructor(page, session) {
    this.page = page;
    this.session = session;
    this.keyboard = page.keyboard;
    this.input = page.locator(".quick-input-box input");
    this.notifications = page.locator(".notification-list-item");
    this.verdict = page.locator('[id="cnfls.cnfls.verdict"]');
    this.actions = page.locator(".action-widget .monaco-list-row.action");
    this.tabs = page.locator(".tab");
    this.lenses = page.locator(".codelens-decoration");
    this.statusBar = page.locator(".statusbar");
    this.lines = page.locator(".editor-instance .view-lines").first();
  }

  /** Chooses the row with this label from the picker that is open. */
  async pick(label) {
    await (await see(this.page.locator(".quick-input-list .label-name"), label)).click();
  }

  async #quickOpen(text, label) {
    const row = this.page
      .locator(".quick-input-list .label-name")
      .filter({ hasText: label, visible: true })
      .first();
    await retry(`the picker to offer ${label}`, async (briefly) => {
      if (!(await this.input.isVisible())) await this.keyboard.press("F1");
      await this.input.fill("", briefly);
      await this.input.fill(text, briefly);
      await row.waitFor(briefly);
    });
    await row.click();
  }

  async command(title) {
    await this.#quickOpen(`>${title}`, title);
  }

  /** Through the clipboard, as a user would. */
  async paste(text) {
    await this.page.context().grantPermissions(["clipboard-write"]);
    await this.page.evaluate((it) => globalThis.navigator.clipboard.writeText(it), text);
    await this.keyboard.press("Control+v");
  }

  async answer(question, text) {
    await see(this.page.locator(".quick-input-title"), question);
    await this.input.fill(text);
    await this.keyboard.press("Enter");
  }

  /** Writes a file and opens it. Bytes, unlike text, may get no editor to type in. */
  async open(name, content) {
    await this.#quickOpen(this.session.write(name, content), basename(name));
    const tab = await see(this.page.locator(".tab.active"), basename(name));
    if (typeof content !== "string") return;
    // VS Code refocuses a panel just after the picker closes, even if the file has covered it by then.
    await until(`the focus to reach ${name}`, async () => {
      if (await tab.evaluate((it) => it.ownerDocument.activeElement.matches(".webview"))) await tab.click();
      return this.#hasFocus(name);
    });
  }

  /** Waits until keys go to this file. Its tab shows earlier, while they still go to the last one. */
  async seeFocus(name) {
    await until(`the focus to reach ${name}`, () => this.#hasFocus(name));
  }

  async #hasFocus(name) {
    const focused = this.page.locator(".editor-instance .monaco-editor.focused");
    const uris = await focused.evaluateAll((editors) => editors.map((editor) => editor.dataset.uri ?? ""));
    return uris.some((uri) => decodeURIComponent(uri).endsWith(name));
  }

  async closeActive() {
    const count = await this.tabs.count();
    await this.command("View: Revert and Close Editor");
    await until("a tab to close", async () => (await this.tabs.count()) < count);
  }

  async closeAll() {
    await this.keyboard.press("Escape");
    while ((await this.tabs.count()) > 0) await this.closeActive();
    if ((await this.page.locator(".editor-group-container").count()) > 1)
      await this.command("View: Single Column Editor Layout");
    if ((await this.notifications.count()) > 0) await this.command("Notifications: Clear All Notifications");
  }

  /** Lines and columns count from 1, as on screen. */
  async goTo(line, column) {
    await this.#quickOpen(`:${line}:${column}`, `line ${line}`);
    await this.seeCursor(`Ln ${line}, Col ${column}`);
  }

  async seeCursor(position) {
    await see(this.statusBar, position);
  }

  async seeVerdict(pattern) {
    await see(this.verdict, pattern);
  }

  async seeLanguage(name) {
    await see(this.page.locator('[id="status.editor.mode"]'), name);
  }

  /** The lines on screen, inlay hints included. */
  async text() {
    const text = await this.lines.evaluate((lines) =>
      [...lines.children]
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((line) => line.textContent)
        .join("\n"),
    );
    return text.replaceAll("\u00a0", " ");
  }

  async seeText(pattern) {
    await until(`the editor to show ${pattern}`, async () => pattern.test(await this.text()));
  }

  /** Waits for a word that a decoration puts after a line; it is in a style, not in the text. */
  async seeLabel(word) {
    const labels = () =>
      this.lines.evaluate((lines) =>
        [...lines.querySelectorAll("span")].map(
          (span) => lines.ownerDocument.defaultView.getComputedStyle(span, "::after").content,
        ),
      );
    await until(`the label ${word}`, async () => (await labels()).some((label) => label.includes(word)));
  }

  /** Waits until VS Code's preview has drawn this file, which it does without the focus too. */
  async seePicture(name) {
    const isDrawnIn = (frame) =>
      frame
        .locator(`img[src*="/${name}"]`)
        .evaluateAll((images) => images.some((image) => image.naturalWidth > 0))
        // A webview replaces its frames while it loads.
        .catch(() => false);
    await until(`the picture ${name}`, async () =>
      (await Promise.all(this.page.frames().map(isDrawnIn))).includes(true),
    );
  }

  async hover(line, column, text) {
    await this.goTo(line, column);
    const hover = this.page.locator(".monaco-hover").filter({ hasText: text, visible: true }).first();
    await retry(`a hover with ${text}`, async (briefly) => {
      await this.keyboard.press("Escape");
      await this.command("Show or Focus Hover");
      await hover.waitFor(briefly);
    });
    return hover;
  }

  /** Opens the light bulb's menu at the cursor, and gives the row with this title. */
  async findAction(title) {
    const row = this.actions.filter({ hasText: title }).first();
    await retry(`the action ${title}`, async (briefly) => {
      await this.keyboard.press("Escape");
      await this.keyboard.press("Control+.");
      await row.waitFor(briefly);
    });
    return row;
  }

  async runAction(title) {
    await this.chooseAction(await this.findAction(title));
  }

  async chooseAction(row) {
    await until("the menu to reach the action", async () => {
      if ((await row.getAttribute("class")).includes("focused")) return true;
      await this.keyboard.press("ArrowDown");
      return false;
    });
    await this.keyboard.press("Enter");
  }

  /** Waits until the editors on screen, in the order of their columns, have these titles. */
  async seeSideBySide(...titles) {
    await until(`the editors ${titles.join(", ")}`, async () => {
      const shown = await this.page.locator(".tab.active").allTextContents();
      return shown.length === titles.length && titles.every((title, index) => title.test(shown[index]));
    });
  }

  /** Follows the first link on screen with this text, and gives the line that it names. */
  async followLineLink(text = /line\s\d+/) {
    const link = await see(this.page.locator(".detected-link"), text);
    const [line] = /\d+/.exec(await link.textContent());
    // Control redraws the link under the pointer, which Playwright would take for a miss.
    await link.click({ modifiers: ["Control"], force: true });
    return Number(line);
  }

  async openSolution() {
    await this.command("cnfls: Show the Solution");
    const solution = new Solution(this.page);
    await see(solution.standing);
    return solution;
  }

  async openWorkbench() {
    await this.command("cnfls: Open Workbench");
    const workbench = new Workbench(this.page);
    await see(workbench.standing);
    return workbench;
  }
}
