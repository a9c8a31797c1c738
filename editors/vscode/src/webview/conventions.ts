// What the widgets do differently in the workbench and in the Solution panel.
import { createContext } from "preact";
import type { Tone } from "../protocol";
import { SYMBOLS } from "./parts";

export interface Conventions {
  symbols: Record<Tone, string>;
  /** What a tone means, where its name does not say it. */
  meanings: Partial<Record<Tone, string>>;
  /** A click or Enter on a row that has no line runs its first action. */
  rowsAct: boolean;
}

export const Conventions = createContext<Conventions>({ symbols: SYMBOLS, meanings: {}, rowsAct: false });
