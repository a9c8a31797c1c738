// What the server has said about the trace so far.
import type { ToWebview } from "../messages";
import type { Batch, Section, TraceEvent } from "../protocol";

/** Older entries are forgotten; saving the trace replays all of it. */
const LOG_LIMIT = 10_000;

export type LogEntry = TraceEvent | { step: number; dropped: number };

export interface TraceState {
  batch?: Batch;
  log: LogEntry[];
  sections: Section[];
  /** The step that the sections show, which can trail the batch's. */
  shownStep?: number;
  canApply: boolean;
  /** Why the last request was refused. */
  error?: string;
  /** Why there is no trace. */
  failure?: string;
}

export const NO_TRACE: TraceState = { log: [], sections: [], canApply: false };

function eventsIn(entries: LogEntry[]): number {
  return entries.reduce((sum, entry) => sum + ("dropped" in entry ? entry.dropped : 1), 0);
}

function extend(log: LogEntry[], { rewound, dropped, events, step }: Batch): LogEntry[] {
  const kept = rewound === undefined ? log : log.filter((entry) => entry.step <= rewound);
  const gap = dropped > 0 ? [{ step: events[0]?.step ?? step, dropped }] : [];
  const entries = kept.concat(gap, events);
  if (entries.length <= LOG_LIMIT) return entries;
  const forgotten = entries.splice(0, entries.length - LOG_LIMIT + 1);
  return [{ step: forgotten.at(-1)?.step ?? 0, dropped: eventsIn(forgotten) }, ...entries];
}

export function reduce(state: TraceState, message: ToWebview): TraceState {
  switch (message.type) {
    case "engines":
      return state;
    case "started":
      return NO_TRACE;
    case "batch": {
      const { batch } = message;
      const error = batch.step === state.batch?.step ? state.error : undefined;
      return { ...state, batch, error, log: extend(state.log, batch) };
    }
    case "view":
      return { ...state, sections: message.sections, shownStep: message.step, canApply: message.canApply };
    case "error":
      return { ...state, error: message.text };
    case "failed":
      return { ...NO_TRACE, failure: message.text };
  }
}
