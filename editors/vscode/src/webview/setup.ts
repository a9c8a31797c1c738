// What the user has picked, which outlives any one trace.
import type { Control } from "../protocol";
import { send } from "./host";

export interface Setup {
  engine: string;
  /** By engine, so that switching away and back loses nothing. */
  options: Record<string, Record<string, string>>;
  stepsPerSecond: number | null;
  breakOnConflict: boolean;
  breakOnVariable: string;
}

export const FIRST_SETUP: Setup = {
  engine: "dpll",
  options: {},
  stepsPerSecond: null,
  breakOnConflict: false,
  breakOnVariable: "",
};

export function speedOf({ stepsPerSecond }: Setup): Control {
  return { command: "speed", stepsPerSecond };
}

export function breakpointsOf(setup: Setup): Control {
  return { command: "break", conflict: setup.breakOnConflict, variable: setup.breakOnVariable || null };
}

export function start(setup: Setup): void {
  const options = setup.options[setup.engine] ?? {};
  send({ type: "start", engine: setup.engine, options, controls: [speedOf(setup), breakpointsOf(setup)] });
}
