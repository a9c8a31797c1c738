// Relays between one document's trace and its webview.
import { setTimeout } from "node:timers/promises";
import * as vscode from "vscode";
import type { ToHost } from "../../messages";
import type { Engine, View, Windows } from "../../protocol";
import { baseName, messageOf, visibleEditor } from "../editors";
import type { Server } from "../server";
import { Marks } from "./marks";
import { Outbox } from "./outbox";
import { page } from "./page";
import { Trace } from "./trace";

/** Milliseconds between views, so that drawing a fast run leaves time for typing. */
const REDRAW_PAUSE = 80;

const SAVE_FORMATS = [
  { label: "Text", description: "a sentence for each step", format: "text" },
  { label: "JSON lines", description: "an object for each step", format: "jsonl" },
];

export class Panel {
  private readonly panel: vscode.WebviewPanel;
  private readonly marks: Marks;
  private readonly outbox: Outbox;
  private trace: Trace | undefined;
  private windows: Windows = {};
  private viewIsWanted = false;
  private viewIsOnItsWay = false;

  constructor(
    extension: vscode.Uri,
    private readonly server: Server,
    private readonly uri: vscode.Uri,
    private firstEngine: string | undefined,
    onClose: () => void,
  ) {
    const bundle = vscode.Uri.joinPath(extension, "dist");
    this.marks = new Marks(uri);
    this.panel = vscode.window.createWebviewPanel(
      "cnfls.workbench",
      `Workbench: ${baseName(uri)}`,
      vscode.ViewColumn.Beside,
      {
        enableScripts: true,
        enableForms: false,
        localResourceRoots: [bundle],
        retainContextWhenHidden: true,
      },
    );
    this.outbox = new Outbox(this.panel.webview);
    const owned = vscode.Disposable.from(
      this.outbox,
      this.marks,
      this.panel.webview.onDidReceiveMessage((message: ToHost) =>
        this.handle(message).catch((e) => this.report(e)),
      ),
      this.panel.onDidChangeViewState(() => this.refresh()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.refresh()),
      vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => {
        if (this.marks.editors().includes(textEditor)) void this.refresh();
      }),
      server.onStopped(() => this.fail("The trace ended with the server.")),
    );
    this.panel.onDidDispose(() => {
      this.trace?.close();
      this.trace = undefined;
      owned.dispose();
      onClose();
    });
    this.panel.webview.html = page(this.panel.webview, bundle);
  }

  async show(engine: string | undefined): Promise<void> {
    this.panel.reveal();
    if (engine) await this.offerEngines(engine);
  }

  private report(error: unknown): void {
    this.outbox.post({ type: "error", text: messageOf(error) });
  }

  private fail(text: string): void {
    this.trace?.abandon();
    this.trace = undefined;
    this.marks.clear();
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
      case "stop":
        return this.trace?.request("stop");
      case "save":
        return this.save();
      case "reveal":
        return this.marks.reveal(this.marks.editors()[0] ?? (await this.showBeside(this.uri)), message.line);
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
    this.marks.clear();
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

  /** Asks for the view again, with one request in flight at a time. */
  private async refresh(): Promise<void> {
    this.viewIsWanted = true;
    if (this.viewIsOnItsWay) return;
    this.viewIsOnItsWay = true;
    while (this.viewIsWanted && this.trace) {
      this.viewIsWanted = false;
      await this.draw(this.trace);
      await setTimeout(REDRAW_PAUSE);
    }
    this.viewIsOnItsWay = false;
  }

  private async draw(trace: Trace): Promise<void> {
    if (!this.panel.visible) return this.marks.clear();
    try {
      const params = { windows: this.windows, lines: this.marks.linesOnScreen() };
      const { marks, ...view } = await trace.request<View>("view", params);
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
    if (saved) await this.showBeside(vscode.Uri.parse(saved.uri));
  }

  private showBeside(uri: vscode.Uri): Thenable<vscode.TextEditor> {
    const { One, Two } = vscode.ViewColumn;
    const viewColumn = this.panel.viewColumn === One ? Two : One;
    return vscode.window.showTextDocument(uri, { viewColumn, preserveFocus: true, preview: false });
  }
}
