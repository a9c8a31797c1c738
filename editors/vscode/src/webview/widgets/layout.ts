// Places the nodes of trees (d3-hierarchy) and derivations (dagre).
import { Graph, layout } from "@dagrejs/dagre";
import { hierarchy, tree } from "d3-hierarchy";
import { curveBasis, line, linkVertical } from "d3-shape";
import type { DiagramNode, Point } from "../../protocol";

/** Character widths of the two lines of a node, for the font sizes in drawings.css. */
const LABEL_CHARACTER = 7.3;
const DETAIL_CHARACTER = 6.1;
export const LINE_HEIGHT = 14;
const LONGEST_LINE = 22;
const MOST_LINES = 4;
const LONGEST_DETAIL = 20;
const MARGIN = 12;
const GAP = 12;
const LEVEL_GAP = 16;

/** `x` and `y` are the centre. */
interface Frame {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Box extends Frame {
  lines: string[];
  detail: string;
}

/** Where the nodes of a drawing are, and how large it is. */
export interface Frames {
  boxes: Frame[];
  width: number;
  height: number;
}

export interface Edge {
  from: number;
  to: number;
  path: string;
}

interface Layout extends Frames {
  boxes: Box[];
  edges: Edge[];
}

function shorten(text: string, most: number): string {
  const characters = [...text];
  if (characters.length <= most) return text;
  const cut = characters.slice(0, most - 1).join("");
  // A label is never cut within a number, which would then read as another number.
  return `${cut.replace(/ \S{0,8}$/, " ")}…`;
}

function wrap(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    const fits =
      last !== undefined &&
      (last.length + word.length < LONGEST_LINE || lines.length === MOST_LINES || word.length === 1);
    if (fits) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines.map((line) => shorten(line, LONGEST_LINE + 4));
}

function boxOf(node: DiagramNode): Box {
  const lines = wrap(node.label);
  const detail = shorten(node.detail ?? "", LONGEST_DETAIL);
  const width =
    Math.max(...lines.map((line) => line.length * LABEL_CHARACTER), detail.length * DETAIL_CHARACTER) + 20;
  return { lines, detail, x: 0, y: 0, width, height: (lines.length + (detail ? 1 : 0)) * LINE_HEIGHT + 9 };
}

const bottom = (box: Box): Point => [box.x, box.y + box.height / 2];
const top = (box: Box): Point => [box.x, box.y - box.height / 2];

function finish(
  boxes: Box[],
  nodes: DiagramNode[],
  route: (from: number, to: number) => string | null,
): Layout {
  return {
    boxes,
    edges: nodes.flatMap(({ parents }, to) =>
      [...new Set(parents)].map((from) => ({ from, to, path: route(from, to) ?? "" })),
    ),
    width: Math.max(...boxes.map((box) => box.x + box.width / 2)) + MARGIN,
    height: Math.max(...boxes.map((box) => box.y + box.height / 2)) + MARGIN,
  };
}

export function layOutTree(nodes: DiagramNode[]): Layout {
  const boxes = nodes.map(boxOf);
  const box = (index: number): Box => boxes[index] as Box;
  // An unseen root, numbered -1, holds a forest together.
  const childrenOf = (parent: number): number[] =>
    nodes.flatMap(({ parents }, index) => ((parents[0] ?? -1) === parent ? [index] : []));
  const levelHeight = Math.max(...boxes.map(({ height }) => height)) + LEVEL_GAP;
  const place = tree<number>()
    .nodeSize([1, levelHeight])
    .separation((a, b) => (box(a.data).width + box(b.data).width) / 2 + GAP);
  const placed = place(hierarchy(-1, childrenOf)).descendants().slice(1);
  const left = Math.min(...placed.map(({ x, data }) => x - box(data).width / 2));
  for (const { x, y, data } of placed) {
    Object.assign(box(data), { x: x - left + MARGIN, y: y - levelHeight + box(data).height / 2 + MARGIN });
  }
  return finish(boxes, nodes, (from, to) =>
    linkVertical()({ source: bottom(box(from)), target: top(box(to)) }),
  );
}

export function layOutGraph(nodes: DiagramNode[]): Layout {
  const boxes = nodes.map(boxOf);
  const graph = new Graph().setGraph({
    nodesep: GAP,
    edgesep: 6,
    ranksep: 2 * LEVEL_GAP,
    marginx: MARGIN,
    marginy: MARGIN,
  });
  boxes.forEach((box, index) => graph.setNode(String(index), box));
  nodes.forEach(({ parents }, to) => parents.forEach((from) => graph.setEdge(String(from), String(to), {})));
  layout(graph);
  return finish(boxes, nodes, (from, to) => {
    const { points } = graph.edge(String(from), String(to)) as { points: { x: number; y: number }[] };
    const bends = points.slice(1, -1).map(({ x, y }): Point => [x, y]);
    const [x, y] = top(boxes[to] as Box);
    // The extra point makes an edge arrive from above, however far it has come.
    return line().curve(curveBasis)([bottom(boxes[from] as Box), ...bends, [x, y - LEVEL_GAP], [x, y]]);
  });
}
