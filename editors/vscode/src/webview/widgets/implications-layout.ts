// Places an implication graph: a band for each decision level, and edges that run from left to right.
// dagre cannot keep nodes in bands of a given order, so the layers are made here.
import { curveBumpX, line } from "d3-shape";
import type { Implications, Point, Vertex } from "../../protocol";
import { type Box, boxOf, DETAIL_CHARACTER, type Edge, type Layout } from "./layout";

/** With more nodes, the reasons would make the graph too wide to take in. */
const REASONS_UP_TO = 15;
const COLUMN_GAP = 38;
const ROW_GAP = 17;
const PASSING_EDGE = 7;
const BAND_PADDING = 3;
const LEAST_BAND = 30;
export const TITLE_MARGIN = 8;

export interface Band {
  top: number;
  height: number;
}

export interface BandedLayout extends Layout {
  bands: Band[];
}

/** A place in a column: a node's own, or one that its edges pass through on the way to a later column. */
interface Slot {
  column: number;
  level: number;
  height: number;
  y: number;
  /** The slots of the column before from which an edge arrives. */
  before: Slot[];
}

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

/** Every node comes after its parents, and those above the last level as late as their children allow. */
function columnsOf(nodes: Vertex[]): number[] {
  const columns: number[] = [];
  for (const { parents } of nodes) columns.push(Math.max(-1, ...parents.map((at) => columns[at] ?? 0)) + 1);
  const latest: number[] = [];
  for (const [index, { parents, level }] of [...nodes.entries()].reverse()) {
    const column = (level === nodes.at(-1)?.level ? undefined : latest[index]) ?? columns[index] ?? 0;
    columns[index] = column;
    for (const parent of parents) latest[parent] = Math.min(latest[parent] ?? Infinity, column - 1);
  }
  return columns;
}

/** Stacks each column of a band in the order of where its edges come from, so that few of them cross. */
function fillBand(slots: Slot[], top: number): Band {
  const stacks: Slot[][] = [];
  for (const slot of slots) (stacks[slot.column] ??= []).push(slot);
  const heightOf = (stack: Slot[]): number => sum(stack.map(({ height }) => height));
  const height = Math.max(LEAST_BAND, ...Object.values(stacks).map(heightOf)) + 2 * BAND_PADDING;
  const pull = ({ before }: Slot): number => sum(before.map(({ y }) => y)) / before.length || top + height;
  for (const stack of Object.values(stacks)) {
    let y = top + (height - heightOf(stack)) / 2;
    for (const slot of stack.sort((a, b) => pull(a) - pull(b))) {
      slot.y = y + slot.height / 2;
      y += slot.height;
    }
  }
  return { top, height };
}

export function layOutImplications({ levels, nodes }: Implications): BandedLayout {
  const boxes = nodes.map((node) => boxOf(nodes.length > REASONS_UP_TO ? { ...node, detail: "" } : node));
  const box = (index: number): Box => boxes[index] as Box;
  const own = columnsOf(nodes).map((column, index): Slot => {
    const { level } = nodes[index] as Vertex;
    return { column, level, height: box(index).height + ROW_GAP, y: 0, before: [] };
  });

  // The edges of one node share their way, along its own band, until each turns off to its child.
  const ways = own.map((slot) => [slot]);
  const routes = nodes.flatMap(({ parents }, to) =>
    parents.map((from) => {
      const [way, start, end] = [ways[from] as Slot[], own[from] as Slot, own[to] as Slot];
      while (start.column + way.length < end.column) {
        way.push({
          ...start,
          column: start.column + way.length,
          height: PASSING_EDGE,
          before: way.slice(-1),
        });
      }
      const route = way.slice(0, end.column - start.column);
      end.before.push(...route.slice(-1));
      return { from, to, route };
    }),
  );

  const slots = ways.flat();
  let height = 0;
  const bands = levels.map((_, level) => {
    const band = fillBand(
      slots.filter((slot) => slot.level === level),
      height,
    );
    height += band.height;
    return band;
  });

  const widths: number[] = [];
  own.forEach(({ column }, index) => (widths[column] = Math.max(widths[column] ?? 0, box(index).width)));
  const titles = levels.flatMap(({ title, note }) => [title.length, note?.length ?? 0]);
  // The notes change as the user steps, and the longest of them has 12 characters on a small graph.
  const margin = Math.max(12, ...titles) * DETAIL_CHARACTER + 3 * TITLE_MARGIN;
  const left = (column: number): number => margin + sum(widths.slice(0, column)) + column * COLUMN_GAP;
  const right = (column: number): number => left(column + 1) - COLUMN_GAP;
  own.forEach(({ column, y }, index) =>
    Object.assign(box(index), { x: (left(column) + right(column)) / 2, y }),
  );

  const edges = routes.map(({ from, to, route }): Edge => {
    const [source, target, { before, column }] = [box(from), box(to), own[to] as Slot];
    const above = before.filter(({ y }) => y < (route.at(-1) as Slot).y).length;
    const x = target.x - target.width / 2 - 1;
    const y = target.y + target.height * ((above + 1) / (before.length + 1) - 0.5);
    const passing = route.flatMap((slot, place): Point[] => [
      [place === 0 ? source.x + source.width / 2 : left(slot.column), slot.y],
      [right(slot.column), slot.y],
    ]);
    const curve = line().curve(curveBumpX)([...passing, [left(column) - 7, y], [x, y]]);
    return { from, to, path: `${curve} m-5,-3 l5,3 l-5,3` };
  });
  return {
    boxes,
    edges,
    bands,
    width: right(widths.length - 1) + 2 * TITLE_MARGIN,
    height: height + BAND_PADDING,
  };
}
