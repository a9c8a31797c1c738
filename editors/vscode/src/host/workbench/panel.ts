// Relays between one document's trace and its webview.
import * as vscode from "vscode";
import type { ToHost } from "../../messages";
import type { Engine, View, Windows } from "../../protocol";
import { baseName, editorsOf, messageOf, visibleEditor } from "../editors";
import { openElsewhere, RevealedLine, showElsewhere } from "../reveal";
import type { Server } from "../server";
import { createPanel, redrawing } from "../webview";
import { Marks } from "./marks";
import { Outbox } from "./outbox";
import { Trace } from "./trace";

const SAVE_FORMATS = [
  { label: "Text", description: "a sentence for each step", format: "text" },
  { label: "JSON lines", description: "an object for each step", format: "jsonl" },
];

const FIGURE_FORMATS = [
  { label: "SVG", description: "a picture", format: "svg" },
  { label: "LaTeX", description: "a document with a TikZ picture or a table", format: "latex" },
  { label: "Graphviz DOT", description: "for dot to lay out", format: "dot" },
  { label: "Markdown", description: "a table or an outline", format: "markdown" },
];

export class Panel {
  private readonly panel: vscode.WebviewPanel;
  private readonly marks: Marks;
  private readonly revealed: RevealedLine;
  private readonly refresh = redrawing(() => this.draw());
  private readonly outbox: Outbox;
  private trace: Trace | undefined;
  private windows: Windows = {};

  constructor(
    extension: vscode.Uri,
    private readonly server: Server,
    private readonly uri: vscode.Uri,
    private firstEngine: string | undefined,
    onClose: () => void,
  ) {
    this.marks = new Marks(uri);
    this.revealed = new RevealedLine(uri);
    this.panel = createPanel(extension, "workbench", `Workbench: ${baseName(uri)}`, uri);
    this.outbox = new Outbox(this.panel.webview);
    const owned = vscode.Disposable.from(
      this.outbox,
      this.marks,
      this.revealed,
      this.panel.webview.onDidReceiveMessage((message: ToHost) =>
        this.handle(message).catch((e) => this.report(e)),
      ),
      this.panel.onDidChangeViewState(() => this.refresh()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.refresh()),
      vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => {
        if (editorsOf(uri).includes(textEditor)) void this.refresh();
      }),
      vscode.window.onDidChangeActiveColorTheme(() => this.refresh()),
      server.onStopped(() => this.fail("The trace ended with the server.")),
    );
    this.panel.onDidDispose(() => {
      this.trace?.close();
      this.trace = undefined;
      owned.dispose();
      onClose();
    });
  }

  async show(engine: string | undefined): Promise<void> {
    this.panel.reveal();
    if (engine) await this.offerEngines(engine);
  }

  private report(error: unknown): void {
    this.outbox.post({ type: "error", text: messageOf(error) });
  }

  private clearMarks(): void {
    this.marks.show([]);
    this.revealed.clear();
  }

  private fail(text: string): void {
    this.trace?.abandon();
    this.trace = undefined;
    this.clearMarks();
    this.outbox.post({ type: "failed", text });
  }

  private async handle(message: ToHost): Promise<void> {
    switch (message.type) {
      case "drawn":
        return this.outbox.flush();
      case "ready":
        this.outbox.flush();
        return this.offerEngines(this.firstEngine).catch((error) => this.fail(messageOf(error)));
      case "start":
        return this.start(message);
      case "control":
        return this.trace?.request("control", message.control);
      case "choose":
        return this.trace?.request("control", { command: "choose", choice: message.choice });
      case "stop":
        return this.trace?.request("stop");
      case "save":
        return this.save();
      case "figure":
        return this.saveFigure(message);
      case "reveal":
        return this.revealed.show(message.line);
      case "windows":
        this.windows = message.windows;
        return this.refresh();
    }
  }

  private async offerEngines(engine: string | undefined): Promise<void> {
    const textDocument = { uri: this.uri.toString() };
    const engines = await this.server.request<Engine[]>("cnfls/trace/engines", { textDocument });
    this.firstEngine = undefined;
    this.outbox.post({ type: "engines", engines, engine });
  }

  private async start({ engine, options, controls }: Extract<ToHost, { type: "start" }>): Promise<void> {
    // The server forgets a document once its last editor is closed.
    await vscode.workspace.openTextDocument(this.uri);
    this.trace?.close();
    this.clearMarks();
    this.outbox.post({ type: "started" });
    const position = visibleEditor(this.uri)?.selection.active;
    const params = { textDocument: { uri: this.uri.toString() }, engine, options, position };
    const trace = new Trace(this.server, params, (batch) => {
      this.outbox.post({ type: "batch", batch });
      void this.refresh();
    });
    this.trace = trace;
    try {
      await trace.started();
    } catch (error) {
      if (this.trace === trace) this.fail(messageOf(error));
      return;
    }
    if (this.trace !== trace) return;
    await Promise.all([this.refresh(), ...controls.map((control) => trace.request("control", control))]);
  }

  private async draw(): Promise<void> {
    const { trace } = this;
    if (!trace) return;
    if (!this.panel.visible) return this.clearMarks();
    try {
      const params = { windows: this.windows, lines: this.marks.linesOnScreen() };
      const { marks, ...view } = await trace.request<View>("view", { ...params, pictures: true });
      if (this.trace !== trace) return;
      this.marks.show(marks);
      this.outbox.post({ type: "view", ...view });
    } catch (error) {
      if (this.trace === trace) this.report(error);
    }
  }

  private async save(): Promise<void> {
    const picked = await vscode.window.showQuickPick(SAVE_FORMATS, {
      placeHolder: "Save the trace beside the file as",
    });
    const saved = picked && (await this.trace?.request<{ uri: string }>("save", { format: picked.format }));
    if (saved) await showElsewhere(vscode.Uri.parse(saved.uri), true);
  }

  private async saveFigure({ section, title }: Extract<ToHost, { type: "figure" }>): Promise<void> {
    const picked = await vscode.window.showQuickPick(FIGURE_FORMATS, {
      placeHolder: `Save all of “${title}” beside the file as`,
    });
    if (!picked) return;
    const params = { section, format: picked.format, windows: this.windows };
    const saved = await this.trace?.request<{ uri: string }>("figure", params);
    if (saved) await openElsewhere(vscode.Uri.parse(saved.uri));
  }
}
