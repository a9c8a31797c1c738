// Relays between one document's solution on the server and its webview.
import * as vscode from "vscode";
import { LSPErrorCodes, ResponseError } from "vscode-languageclient/node";
import type { FromSolution, ToSolution } from "../../messages";
import type { SolutionQuery, SolutionView, Windows } from "../../protocol";
import { baseName, isFormula, messageOf, showFailure } from "../editors";
import { RevealedLine, showElsewhere } from "../reveal";
import type { Server } from "../server";
import { createPanel, redrawing } from "../webview";

export class SolutionPanel {
  private readonly panel: vscode.WebviewPanel;
  private readonly revealed: RevealedLine;
  private readonly refresh = redrawing(() => this.draw());
  private windows: Windows = {};
  private query: SolutionQuery = {};
  /** The version of the text that the buttons on screen were made for. */
  private shownVersion: number | undefined;
  private isDisposed = false;

  constructor(
    extension: vscode.Uri,
    private readonly server: Server,
    private readonly uri: vscode.Uri,
    onClose: () => void,
  ) {
    this.panel = createPanel(extension, "solution", `Solution: ${baseName(uri)}`, uri);
    this.revealed = new RevealedLine(uri);
    const refreshIfOurs = (news: { uri: string }): void => {
      if (this.isOurs(vscode.Uri.parse(news.uri))) void this.refresh();
    };
    const owned = vscode.Disposable.from(
      this.revealed,
      this.panel.webview.onDidReceiveMessage((message: FromSolution) =>
        this.handle(message).catch(showFailure),
      ),
      this.panel.onDidChangeViewState(() => this.refresh()),
      server.onSolutionChanged(refreshIfOurs),
      // A server that has just started or opened the file knows of no panel, but does send a status.
      server.onStatus(refreshIfOurs),
      server.onStopped(() => this.post({ type: "unavailable", text: "The cnfls server has stopped." })),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (this.isOurs(document.uri) && contentChanges.length > 0) this.outdate();
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (!this.isOurs(document.uri)) return;
        // Versions start again when the file is reopened, perhaps with another text.
        this.shownVersion = undefined;
        this.outdate();
      }),
    );
    this.panel.onDidDispose(() => {
      this.isDisposed = true;
      owned.dispose();
      void server.notify("cnfls/solution/close", { uri: uri.toString() });
      onClose();
    });
  }

  show(): void {
    this.panel.reveal();
  }

  private isOurs(uri: vscode.Uri): boolean {
    return uri.toString() === this.uri.toString();
  }

  private document(): vscode.TextDocument | undefined {
    return vscode.workspace.textDocuments.find((document) => this.isOurs(document.uri));
  }

  private post(message: ToSolution): void {
    if (!this.isDisposed) void this.panel.webview.postMessage(message);
  }

  private outdate(): void {
    this.revealed.clear();
    this.post({ type: "outdated" });
    void this.refresh();
  }

  private async handle(message: FromSolution): Promise<void> {
    switch (message.type) {
      case "shown":
        this.shownVersion = message.version;
        return;
      case "windows":
        this.windows = message.windows;
        return this.refresh();
      case "query":
        this.query = message.query;
        return this.refresh();
      case "reveal":
        return this.revealed.show(message.line);
      case "reopen":
        await showElsewhere(this.uri, true);
        return this.refresh();
      case "choose":
        return this.choose(message.choice);
    }
  }

  private async choose(choice: unknown): Promise<void> {
    const version = this.shownVersion;
    if (version === undefined) throw new Error("This solution is out of date.");
    await this.server.request("cnfls/solution/choose", { uri: this.uri.toString(), version, choice });
  }

  private async draw(): Promise<void> {
    if (this.isDisposed) return;
    // A hidden panel asks for nothing, so it must not come back looking current.
    if (!this.panel.visible) return this.post({ type: "outdated" });
    const document = this.document();
    if (!document || !isFormula(document)) {
      const text = `${baseName(this.uri)} is ${document ? "no longer a DIMACS or formula file" : "closed"}.`;
      return this.post({ type: "unavailable", text, canReopen: !document && this.uri.scheme === "file" });
    }
    try {
      const params = { uri: this.uri.toString(), windows: this.windows, ...this.query };
      const view = await this.server.request<SolutionView>("cnfls/solution/view", params);
      // An edit or a close during the request has already asked for another view.
      if (view.version === document.version && !document.isClosed) this.post({ type: "view", view });
    } catch (error) {
      const isOvertaken = error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
      this.post(isOvertaken ? { type: "outdated" } : { type: "unavailable", text: messageOf(error) });
    }
  }
}
