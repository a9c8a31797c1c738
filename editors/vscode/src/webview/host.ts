// The webview's messages to the extension, which is all that it can talk to.
import type { FromSolution, ToHost } from "../messages";
import type { Action, Control } from "../protocol";

const api = acquireVsCodeApi();

export function send(message: ToHost | FromSolution): void {
  api.postMessage(message);
}

export function control(control: Control): void {
  send({ type: "control", control });
}

export function choose({ choice }: Action): void {
  send({ type: "choose", choice });
}

export function reveal(line: number | undefined): void {
  if (line !== undefined) send({ type: "reveal", line });
}
