// Sends the webview no more than it can draw, so that a fast run builds up no backlog.
import type * as vscode from "vscode";
import type { ToWebview } from "../../messages";

/** A batch this large is part of a run too fast to read. */
const MANY_EVENTS = 100;

export class Outbox {
  private waiting: ToWebview[] = [];
  private isDrawing = false;
  private closed = false;

  constructor(private readonly webview: vscode.Webview) {}

  post(message: ToWebview): void {
    const index = this.waiting.findLastIndex(({ type }) => type === message.type || type === "started");
    const older = this.waiting[index];
    if (older?.type === "view") this.waiting.splice(index, 1);
    if (older?.type === "batch" && message.type === "batch") {
      const { events, dropped, state, rewound } = older.batch;
      const neitherRewinds = rewound === undefined && message.batch.rewound === undefined;
      const isOvertaken = state === "running" && message.batch.events.length >= MANY_EVENTS;
      if (neitherRewinds && isOvertaken) {
        this.waiting.splice(index, 1);
        message.batch.dropped += dropped + events.length;
      }
    }
    this.waiting.push(message);
    if (!this.isDrawing) this.flush();
  }

  /** The webview is ready for more. */
  flush(): void {
    this.isDrawing = this.waiting.length > 0;
    if (this.isDrawing && !this.closed) void this.webview.postMessage(this.waiting);
    this.waiting = [];
  }

  dispose(): void {
    this.closed = true;
  }
}
