// The toolbar's commands, each with its key.
import type { Action } from "../protocol";
import { choose, control, send } from "./host";
import type { TraceState } from "./state";

export interface Command {
  title: string;
  icon: string;
  key: string;
  enabled: boolean;
  run: () => void;
}

export type Commands = Record<
  "reset" | "back" | "step" | "play" | "stop" | "restart" | "save" | "apply",
  Command
>;

export function commandsFor({ batch, canApply }: TraceState, restart: () => void): Commands {
  const running = batch?.state === "running";
  const canGoOn = running || batch?.state === "paused";
  const begun = !!batch && (batch.step > 0 || batch.state === "finished");
  const ask = (command: "step" | "back" | "run" | "pause" | "reset" | "apply") => () => control({ command });
  return {
    reset: { title: "Reset", icon: "debug-reverse-continue", key: "0", enabled: begun, run: ask("reset") },
    back: { title: "Step back", icon: "arrow-left", key: "b", enabled: begun, run: ask("back") },
    step: { title: "Step", icon: "arrow-right", key: "n", enabled: canGoOn, run: ask("step") },
    play: running
      ? { title: "Pause", icon: "debug-pause", key: "Space", enabled: true, run: ask("pause") }
      : { title: "Run", icon: "debug-start", key: "Space", enabled: canGoOn, run: ask("run") },
    stop: {
      title: "Stop",
      icon: "debug-stop",
      key: "x",
      enabled: canGoOn,
      run: () => send({ type: "stop" }),
    },
    restart: { title: "Restart", icon: "debug-restart", key: "r", enabled: true, run: restart },
    save: { title: "Save trace", icon: "save", key: "s", enabled: begun, run: () => send({ type: "save" }) },
    apply: {
      title: "Apply to file",
      icon: "edit",
      key: "a",
      enabled: canApply && !batch?.stale,
      run: ask("apply"),
    },
  };
}

/** The key as commands name it, unless it belongs to VS Code or to the focused control. */
export function keyOf(event: KeyboardEvent): string | undefined {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return undefined;
  const target = event.target as Element;
  if (target.matches("select, input[type=text]")) return undefined;
  if (event.key !== " ") return event.key;
  return target.matches("button, input") ? undefined : "Space";
}

/** Triggers the action that has the pressed key, if there is one. */
export function chooseByKey(event: KeyboardEvent, actions: Action[]): void {
  const action = actions.find(({ key }) => key === keyOf(event));
  if (!action) return;
  event.preventDefault();
  choose(action);
}
