// Where the trace stands, and what the user should know about it.
import type { JSX } from "preact";
import type { Batch, Tone } from "../protocol";
import type { Command } from "./commands";
import { formatCount, Icon, Notice } from "./parts";
import type { TraceState } from "./state";
import { CommandButton } from "./toolbar";

const STANDINGS: Record<
  Batch["state"] | NonNullable<Batch["result"]> | "converted",
  [label: string, icon: string, tone: Tone]
> = {
  running: ["Running", "play", "decision"],
  paused: ["Paused", "debug-pause", "plain"],
  waiting: ["Your turn", "person", "suggested"],
  finished: ["Finished", "check", "plain"],
  sat: ["Satisfiable", "pass", "satisfied"],
  unsat: ["Unsatisfiable", "circle-slash", "conflict"],
  unknown: ["Undecided", "question", "plain"],
  converted: ["Converted", "check", "satisfied"],
  stopped: ["Stopped", "debug-stop", "plain"],
};

export function Summary({ batch }: { batch: Batch }): JSX.Element {
  const [label, icon, tone] = STANDINGS[batch.converted ? "converted" : (batch.result ?? batch.state)];
  const counters = [
    ["step", batch.step] as const,
    ...batch.statNames.map((name) => [name, batch.stats[name] ?? 0] as const),
  ];
  return (
    <div class="bar summary">
      <span class={`standing tone-${tone}`} role="status">
        <Icon name={icon} />
        {label}
      </span>
      {counters.map(([name, count]) => (
        <span key={name} class="counter">
          {name} <b>{formatCount(count)}</b>
        </span>
      ))}
      {batch.reason && <p class="reason">{batch.reason}</p>}
    </div>
  );
}

export function Notices({ trace, restart }: { trace: TraceState; restart: Command }): JSX.Element {
  const reasonToRestart =
    trace.failure ?? (trace.batch?.stale && "The file has changed, so this trace is out of date.");
  return (
    <>
      {reasonToRestart && (
        <Notice text={reasonToRestart}>
          <CommandButton command={restart} look="action" />
        </Notice>
      )}
      {trace.error && <Notice text={trace.error} />}
    </>
  );
}
