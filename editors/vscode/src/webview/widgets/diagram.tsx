// Trees and derivations, and the canvas that every drawing of nodes is panned, zoomed and walked on.
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { DiagramNode, Tone } from "../../protocol";
import { reveal } from "../host";
import { IconButton, SYMBOLS, useSize } from "../parts";
import { type Box, type Edge, type Frames, layOutGraph, layOutTree, LINE_HEIGHT } from "./layout";

/** A drawing shrinks to fit, but by itself never so far that it cannot be read. */
const SMALLEST_FIT = 0.8;
const ZOOM_STEP = 1.3;

interface Props {
  title: string;
  kind: "tree" | "graph";
  nodes: DiagramNode[];
}

/** The node that each key leads to. */
export type Moves = Record<string, number | undefined>;

interface DrawingProps {
  title: string;
  nodes: DiagramNode[];
  /** A new one drops the selection, and brings `focus` into view. */
  layout: Frames;
  /** The node to show where none is current. */
  focus: number;
  moves: (from: number) => Moves;
  /** What a node stands for, beyond its own fields. */
  remark?: (index: number) => string;
  drawNode: (index: number) => ComponentChildren;
  /** All but the nodes, which lie on top of it. */
  drawRest: (selected: number) => ComponentChildren;
}

function describe({ label, detail, tone }: DiagramNode): string {
  return `${label}${detail ? `: ${detail}` : ""}${tone === "plain" ? "" : ` (${tone})`}`;
}

function topDownMoves(from: number, nodes: DiagramNode[], boxes: Box[]): Moves {
  const top = (box: Box | undefined): number => (box ? box.y - box.height / 2 : 0);
  const level = boxes
    .map((box, index) => ({ box, index }))
    .filter(({ box }) => Math.abs(top(box) - top(boxes[from])) < box.height / 2)
    .sort((a, b) => a.box.x - b.box.x)
    .map(({ index }) => index);
  const child = nodes.findIndex(({ parents }) => parents.includes(from));
  return {
    ArrowUp: nodes[from]?.parents[0] ?? from,
    ArrowDown: child < 0 ? from : child,
    ArrowLeft: level[level.indexOf(from) - 1] ?? from,
    ArrowRight: level[level.indexOf(from) + 1] ?? from,
  };
}

function pan({ buttons, movementX, movementY, target, currentTarget }: PointerEvent): void {
  // Dragging the canvas itself would also count a drag of its scroll bar.
  if (buttons === 1 && target !== currentTarget) (currentTarget as Element).scrollBy(-movementX, -movementY);
}

function NodeShape({ box, tone }: { box: Box; tone: Tone }): JSX.Element {
  const baseline = (line: number): number => (line + 1) * LINE_HEIGHT + 2 - box.height / 2;
  return (
    <g class="box" transform={`translate(${box.x} ${box.y})`}>
      <rect x={-box.width / 2} y={-box.height / 2} width={box.width} height={box.height} rx={6} />
      {/* In the label, a polarity's sign would read as part of the formula. Muted nodes are dashed. */}
      {tone !== "plain" && tone !== "muted" && (
        <g class="badge" transform={`translate(${2 - box.width / 2} ${2 - box.height / 2})`}>
          <circle r={6.5} />
          <text y={3.5}>{SYMBOLS[tone]}</text>
        </g>
      )}
      {box.lines.map((line, index) => (
        <text key={index} class="label" y={baseline(index)}>
          {line}
        </text>
      ))}
      {box.detail && (
        <text class="detail" y={baseline(box.lines.length) - 1}>
          {box.detail}
        </text>
      )}
    </g>
  );
}

export function Drawing(props: DrawingProps): JSX.Element {
  const { title, nodes, layout, focus, moves, remark, drawNode, drawRest } = props;
  const { boxes, width, height } = layout;
  const id = useId();
  const viewport = useRef<HTMLDivElement>(null);
  const room = useSize(viewport);
  const [zoom, setZoom] = useState<number>();
  const [selected, setSelected] = useState(-1);
  const tallest = useRef(0);
  tallest.current = Math.max(tallest.current, height);
  const fit = Math.min(1, room.width / width, room.height / height);
  const scale = zoom ?? Math.max(SMALLEST_FIT, fit);

  function bringIntoView(index: number): void {
    const [box, view] = [boxes[index], viewport.current];
    if (!box || !view) return;
    const within = (offset: number, centre: number, size: number, extent: number): number =>
      Math.min(Math.max(offset, (centre + size) * scale - extent), (centre - size) * scale);
    view.scrollLeft = within(
      view.scrollLeft,
      box.x,
      Math.min(box.width / 2 + 200, view.clientWidth / scale / 2),
      view.clientWidth,
    );
    view.scrollTop = within(view.scrollTop, box.y, box.height / 2 + 12, view.clientHeight);
  }

  useLayoutEffect(() => {
    const current = nodes.findLastIndex((node) => node.current);
    bringIntoView(current < 0 ? focus : current);
  }, [layout, scale, room.width, room.height]);
  useLayoutEffect(() => setSelected(-1), [layout]);

  function select(index: number): void {
    setSelected(index);
    reveal(nodes[index]?.line);
    bringIntoView(index);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const from = Math.max(selected, 0);
    const targets: Moves = { ...moves(from), Home: 0, End: nodes.length - 1, Enter: from };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    select(selected < 0 && event.key !== "End" ? 0 : target);
  }

  const chosen = nodes[selected];
  return (
    <div class="diagram">
      <div
        ref={viewport}
        class="canvas"
        style={{ "--tallest": `${Math.ceil(tallest.current)}px` }}
        role="listbox"
        tabIndex={0}
        aria-label={title}
        aria-activedescendant={chosen && `${id}-${selected}`}
        onKeyDown={onKeyDown}
        onPointerMove={pan}
      >
        <svg
          width={Math.floor(width * scale)}
          height={Math.floor(height * scale)}
          viewBox={`0 0 ${width} ${height}`}
          role="none"
        >
          {drawRest(selected)}
          {nodes.map((node, index) => (
            <g
              key={index}
              id={`${id}-${index}`}
              class={`node tone-${node.tone} ${node.current ? "current" : ""}`}
              role="option"
              aria-selected={index === selected}
              onClick={() => select(index)}
            >
              <title>{describe(node) + (remark?.(index) ?? "")}</title>
              {drawNode(index)}
            </g>
          ))}
        </svg>
      </div>
      <div class="zoom">
        <IconButton
          icon="zoom-out"
          title="Zoom out"
          onClick={() => setZoom(Math.max(0.05, scale / ZOOM_STEP))}
        />
        <IconButton icon="zoom-in" title="Zoom in" onClick={() => setZoom(Math.min(3, scale * ZOOM_STEP))} />
        <IconButton icon="arrow-both" title="Fit" onClick={() => setZoom(fit)} />
      </div>
      {chosen && <p class="caption">{describe(chosen) + (remark?.(selected) ?? "")}</p>}
    </div>
  );
}

function TopDown({ title, kind, nodes }: Props): JSX.Element {
  const layout = useMemo(
    () => (kind === "tree" ? layOutTree : layOutGraph)(nodes),
    [kind, JSON.stringify(nodes)],
  );
  const isLit = ({ from, to }: Edge, selected: number): boolean =>
    (nodes[from]?.current && nodes[to]?.current) || (kind === "graph" && to === selected);
  return (
    <Drawing
      title={title}
      nodes={nodes}
      layout={layout}
      focus={kind === "graph" ? nodes.length - 1 : 0}
      drawNode={(index) => (
        <NodeShape box={layout.boxes[index] as Box} tone={nodes[index]?.tone ?? "plain"} />
      )}
      drawRest={(selected) =>
        layout.edges.map((edge) => (
          <path
            key={`${edge.from} ${edge.to}`}
            class={`edge ${isLit(edge, selected) ? "current" : ""}`}
            d={edge.path}
          />
        ))
      }
      moves={(from) => topDownMoves(from, nodes, layout.boxes)}
    />
  );
}

export function Diagram(props: Props): JSX.Element {
  return props.nodes.length > 0 ? <TopDown {...props} /> : <p class="empty">Nothing yet</p>;
}
