// What the extension and its two webviews say to each other.
import type { Batch, Control, Engine, SolutionQuery, SolutionView, View, Windows } from "./protocol";

export type ToWebview =
  | { type: "engines"; engines: Engine[]; engine?: string }
  | { type: "started" }
  | { type: "batch"; batch: Batch }
  | ({ type: "view" } & Omit<View, "marks">)
  /** Why the last request was refused, or that this no longer matters. */
  | { type: "error"; text: string | undefined }
  /** There is no trace any more, for this reason. */
  | { type: "failed"; text: string };

/** What the sections of either webview send. */
type FromSections =
  | { type: "windows"; windows: Windows }
  | { type: "reveal"; line: number }
  | { type: "choose"; choice: unknown };

export type ToHost =
  | FromSections
  | { type: "ready" }
  /** The last list of messages has been dealt with. */
  | { type: "drawn" }
  | { type: "start"; engine: string; options: Record<string, string>; controls: Control[] }
  | { type: "control"; control: Control }
  | { type: "stop" }
  | { type: "save" }
  | { type: "figure"; section: string; title: string };

export type ToSolution =
  | { type: "view"; view: SolutionView }
  /** The last view may no longer hold, and another will follow. */
  | { type: "outdated" }
  /** There is no solution to show, for this reason. */
  | { type: "unavailable"; text: string; canReopen?: boolean };

export type FromSolution =
  | FromSections
  | { type: "query"; query: SolutionQuery }
  /** The buttons on screen are now for this version of the text. */
  | { type: "shown"; version: number | undefined }
  | { type: "reopen" };
