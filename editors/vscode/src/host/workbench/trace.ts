// One trace on the server, from its start to its close.
import type * as vscode from "vscode";
import type { Batch } from "../../protocol";
import type { Server } from "../server";

export class Trace {
  private readonly id: Promise<Batch["id"]>;
  private readonly listener: vscode.Disposable;
  private closed = false;

  constructor(
    private readonly server: Server,
    params: object,
    onBatch: (batch: Batch) => void,
  ) {
    this.id = server
      .request<Pick<Batch, "id">>("cnfls/trace/start", { ...params, stepping: true })
      .then(({ id }) => id);
    // The first batch can arrive before the reply that gives the trace's id.
    this.listener = server.onBatch((batch) => {
      this.id.then(
        (id) => id === batch.id && !this.closed && onBatch(batch),
        () => undefined,
      );
    });
  }

  /** Fails with the server's reason when the trace could not start. */
  async started(): Promise<void> {
    await this.id;
  }

  async request<Result>(
    method: "control" | "view" | "save" | "figure" | "stop" | "close",
    params: object = {},
  ): Promise<Result> {
    return this.server.request<Result>(`cnfls/trace/${method}`, { id: await this.id, ...params });
  }

  /** Stops listening without telling the server, whose next process would use the id for another. */
  abandon(): void {
    this.closed = true;
    this.listener.dispose();
  }

  close(): void {
    this.abandon();
    // A trace that never started has nothing to free.
    this.request("close").catch(() => undefined);
  }
}
