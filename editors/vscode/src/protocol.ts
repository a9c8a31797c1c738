// The messages of docs/protocol.md.

export interface Status {
  uri: string;
  version: number;
  verdict: "solving" | "sat" | "unsat" | "unknown" | "none";
  text: string;
  /** The file is a refutation by hand, and it is finished. */
  proved?: boolean;
}

export interface FileAction {
  id: string;
  title: string;
  group?: string;
}

export interface ExplanationLinks {
  source: string;
  links: { range: Range; line: number }[];
}

export interface EngineOption {
  name: string;
  title: string;
  default: string;
  choices: string[];
}

export interface Engine {
  name: string;
  title: string;
  options: EngineOption[];
}

export interface TraceEvent {
  kind: string;
  text: string;
  step: number;
  depth: number;
  line?: number;
}

export interface Batch {
  id: number | string;
  events: TraceEvent[];
  dropped: number;
  stats: Record<string, number>;
  statNames: string[];
  step: number;
  state: "running" | "paused" | "waiting" | "finished";
  stale: boolean;
  rewound?: number;
  result?: "sat" | "unsat" | "unknown" | "stopped";
  reason?: string;
  converted?: boolean;
}

export type Control =
  | { command: "step" | "back" | "run" | "pause" | "reset" | "apply" }
  | { command: "speed"; stepsPerSecond: number | null }
  | { command: "break"; conflict: boolean; variable: string | null };

export type MarkTone = "true" | "false" | "satisfied" | "dropped" | "unit" | "conflict";
export type Tone = MarkTone | "plain" | "decision" | "suggested" | "muted" | "positive" | "negative" | "both";

export interface Action {
  title: string;
  key: string;
  choice: unknown;
}

export interface Column {
  title: string;
  numeric: boolean;
  sortable: boolean;
}

export interface Row {
  cells: string[];
  tone: Tone;
  line?: number;
  actions?: Action[];
}

export interface Table {
  columns: Column[];
  total: number;
  offset: number;
  rows: Row[];
}

export interface DiagramNode {
  parents: number[];
  label: string;
  detail?: string;
  tone: Tone;
  current: boolean;
  line?: number;
}

export interface Vertex extends DiagramNode {
  level: number;
  side: "reason" | "clause" | "conflict";
  uip: boolean;
}

export interface Implications {
  levels: { title: string; note?: string }[];
  nodes: Vertex[];
  cut: string;
  picture: Picture | null;
}

/** Colours are names such as `ink` and `conflict-side`, which the theme gives a value. */
export interface Pen {
  colour: string;
  width: number;
  isDashed: boolean;
}

/** A segment is the end of a line, or the two control points and the end of a curve. */
export type Shape =
  | { shape: "rectangle"; corner: Point; size: Point; fill: string; outline: Pen | null }
  | { shape: "path"; start: Point; segments: (Point | Point[])[]; pen: Pen; hasArrow: boolean }
  | { shape: "text"; at: Point; text: string; font: { size: number; colour: string; anchor: string } };

/** The shapes of a saved figure. Those of each node are its frame, and then its lines of text. */
export interface Picture {
  size: Point;
  shapes: Shape[];
  nodes: { start: number; end: number }[];
}

export type Point = [x: number, y: number];

export interface Series {
  name: string;
  points: Point[];
}

export interface Cell {
  text: string;
  tone: Tone;
  detail: string;
  actions?: Action[];
}

export interface Grid {
  title: string;
  rows: string[];
  columns: string[];
  block: number;
  cells: Cell[];
  actions: Action[];
}

export type Section = { id: string; title: string; row?: string } & (
  | { widget: "note"; text: string; actions: Action[] }
  | ({ widget: "table" } & Table)
  | { widget: "tree" | "graph"; nodes: DiagramNode[] }
  | ({ widget: "implications" } & Implications)
  | { widget: "plot"; x: string; series: Series[] }
  | { widget: "grids"; grids: Grid[] }
);

export interface SectionWindow {
  offset?: number;
  limit?: number;
  sort?: number;
  descending?: boolean;
  hidden?: boolean;
}

export type Windows = Record<string, SectionWindow>;

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Mark {
  range: Range;
  tone: MarkTone;
}

export interface View {
  step: number;
  sections: Section[];
  marks: Mark[];
  canApply: boolean;
}

export interface Filter {
  id: string;
  title: string;
  count?: number;
}

export interface SolutionQuery {
  filter?: string;
  search?: string;
}

export interface SolutionView {
  version: number;
  pending: boolean;
  sections: Section[];
  filters: Filter[];
}
