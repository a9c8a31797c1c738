// The trace's sentences, newest last.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Tone } from "../protocol";
import { Card } from "./card";
import { formatCount, SYMBOLS } from "./parts";
import type { LogEntry } from "./state";
import { List, type ListRow } from "./widgets/list";

const TONES: Record<string, Tone> = {
  decide: "decision",
  propagate: "unit",
  conflict: "conflict",
  unsat: "conflict",
  sat: "satisfied",
};
const DEEPEST_INDENT = 5;

function describe(entry: LogEntry, previous: LogEntry | undefined, step: number | undefined): ListRow {
  if ("dropped" in entry) {
    const text = `${formatCount(entry.dropped)} ${entry.dropped === 1 ? "event" : "events"} left out`;
    return { class: "gap", cells: <span role="gridcell">{text}</span> };
  }
  const tone = TONES[entry.kind] ?? "plain";
  const startsStep = !previous || "dropped" in previous || previous.step !== entry.step;
  return {
    class: `tone-${tone} ${entry.step === step ? "latest" : ""}`,
    line: entry.line,
    cells: (
      <>
        <span role="gridcell" class="step">
          {startsStep && entry.step}
        </span>
        <span
          class="symbol"
          aria-hidden="true"
          style={{ marginLeft: `${Math.min(entry.depth, DEEPEST_INDENT) * 5}px` }}
        >
          {SYMBOLS[tone] || SYMBOLS.muted}
        </span>
        <span role="gridcell" class="sentence">
          {entry.text}
        </span>
      </>
    ),
  };
}

export function Log({ entries, step }: { entries: LogEntry[]; step: number | undefined }): JSX.Element {
  const [folded, setFolded] = useState(false);
  function row(index: number): ListRow | undefined {
    const entry = entries[index];
    return entry && describe(entry, entries[index - 1], step);
  }
  return (
    <Card title="Steps" kind="log" folded={folded} onFold={setFolded}>
      {entries.length > 0 ? (
        <List
          label="Steps"
          total={entries.length}
          row={row}
          style={{ "--digits": `${String(step).length}ch` }}
          followsEnd
        />
      ) : (
        <p class="empty">
          Press <kbd>n</kbd> for one step, or <kbd>Space</kbd> to run.
        </p>
      )}
    </Card>
  );
}
