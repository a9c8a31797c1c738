// What the extension and the workbench's webview say to each other.
import type { Batch, Control, Engine, View, Windows } from "./protocol";

export type ToWebview =
  | { type: "engines"; engines: Engine[]; engine?: string }
  | { type: "started" }
  | { type: "batch"; batch: Batch }
  | ({ type: "view" } & Omit<View, "marks">)
  /** Why the last request was refused, or that this no longer matters. */
  | { type: "error"; text: string | undefined }
  /** There is no trace any more, for this reason. */
  | { type: "failed"; text: string };

export type ToHost =
  | { type: "ready" }
  /** The last list of messages has been dealt with. */
  | { type: "drawn" }
  | { type: "start"; engine: string; options: Record<string, string>; controls: Control[] }
  | { type: "control"; control: Control }
  | { type: "windows"; windows: Windows }
  | { type: "reveal"; line: number }
  | { type: "stop" }
  | { type: "save" };
