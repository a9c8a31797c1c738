// The toolbar's commands, each with its key.
import { control, send } from "./host";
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
