import type { JSX } from "preact";
import { useLayoutEffect, useReducer, useState } from "preact/hooks";
import type { ToWebview } from "../messages";
import type { Engine } from "../protocol";
import { commandsFor } from "./commands";
import { control, send } from "./host";
import { chooseByKey, keyOf } from "./keys";
import { Log } from "./log";
import { useWindowEvent } from "./parts";
import { EnginePicker } from "./pickers";
import { Sections } from "./sections";
import { breakpointsOf, FIRST_SETUP, type Setup, speedOf, start } from "./setup";
import { NO_TRACE, reduce } from "./state";
import { Notices, Summary } from "./summary";
import { Breakpoints, Toolbar } from "./toolbar";

export function Workbench(): JSX.Element {
  const [trace, receive] = useReducer(reduce, NO_TRACE);
  const [engines, setEngines] = useState<Engine[]>([]);
  const [setup, setSetup] = useState(FIRST_SETUP);

  function restartWith(change: Partial<Setup>): void {
    setSetup({ ...setup, ...change });
    start({ ...setup, ...change });
  }

  function adjust(change: Partial<Setup>): void {
    const next = { ...setup, ...change };
    setSetup(next);
    receive({ type: "error", text: undefined });
    control("stepsPerSecond" in change ? speedOf(next) : breakpointsOf(next));
  }

  // The engines on offer depend on the file, so a restart asks for them again.
  const restart = (): void => send({ type: "ready" });
  const commands = commandsFor(trace, restart);

  function handle(data: ToWebview): void {
    receive(data);
    if (data.type !== "engines") return;
    setEngines(data.engines);
    const engine = data.engines.find(({ name }) => name === (data.engine ?? setup.engine)) ?? data.engines[0];
    restartWith({ engine: engine?.name ?? setup.engine });
  }

  useWindowEvent("message", ({ data }: MessageEvent<ToWebview[]>) => {
    data.forEach(handle);
    setTimeout(() => send({ type: "drawn" }));
  });
  useWindowEvent("keydown", (event) => {
    chooseByKey(
      event,
      trace.sections.flatMap((section) => (section.widget === "note" ? section.actions : [])),
    );
    const command = Object.values(commands).find(({ key }) => key === keyOf(event));
    if (!command) return;
    event.preventDefault();
    if (command.enabled) command.run();
  });
  useLayoutEffect(restart, []);

  return (
    <>
      <header>
        <EnginePicker engines={engines} setup={setup} onChange={restartWith}>
          <Breakpoints setup={setup} onChange={adjust} />
        </EnginePicker>
        <Toolbar commands={commands} canApply={trace.canApply} setup={setup} onChange={adjust} />
        {trace.batch && <Summary batch={trace.batch} />}
        <Notices trace={trace} restart={commands.restart} />
      </header>
      <Sections
        key={setup.engine}
        sections={trace.sections}
        busy={trace.shownStep !== trace.batch?.step}
        onSave={({ id, title }) => send({ type: "figure", section: id, title })}
      />
      <Log entries={trace.log} step={trace.batch?.step} />
    </>
  );
}
