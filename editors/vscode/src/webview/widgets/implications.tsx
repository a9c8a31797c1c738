// An implication graph, with its decision levels, the cut and the first unique implication point.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Implications, Vertex } from "../../protocol";
import { Drawing, type Moves } from "./diagram";
import { type Band, type BandedLayout, layOutImplications, TITLE_MARGIN } from "./implications-layout";
import type { Box, Edge } from "./layout";

interface Placed {
  graph: Implications;
  layout: BandedLayout;
}

const SIDES: Record<Vertex["side"], string> = {
  reason: "",
  clause: ", negated in the cut's clause",
  conflict: ", on the conflict side",
};

function Frame({ box, kind }: { box: Box; kind?: string }): JSX.Element {
  const { x, y, width, height } = box;
  return <rect class={kind} x={x - width / 2} y={y - height / 2} width={width} height={height} rx={6} />;
}

function Bands({ graph, layout }: Placed): JSX.Element {
  return (
    <g>
      {graph.levels.map(({ title, note }, index) => {
        const { top, height } = layout.bands[index] as Band;
        return (
          <g key={index} class="band" transform={`translate(0 ${top})`}>
            <rect width={layout.width} height={height} />
            <line x2={layout.width} y1={height} y2={height} />
            <text class="title" x={TITLE_MARGIN} y={16}>
              {title}
            </text>
            <text x={TITLE_MARGIN} y={29}>
              {note}
            </text>
          </g>
        );
      })}
    </g>
  );
}

/** One region around the conflict and all that was resolved on. Its outline is the cut. */
function ConflictSide({ graph, layout }: Placed): JSX.Element {
  const isInside = (index: number): boolean => graph.nodes[index]?.side === "conflict";
  const edges = layout.edges.filter(({ from, to }) => isInside(from) && isInside(to));
  return (
    <>
      {["conflict-side outline", "conflict-side"].map((kind) => (
        <g key={kind} class={kind}>
          {edges.map(({ from, to, path }) => (
            <path key={`${from} ${to}`} d={path} />
          ))}
          {layout.boxes.map((box, index) => isInside(index) && <Frame key={index} box={box} />)}
        </g>
      ))}
    </>
  );
}

function Marks({ graph, layout }: Placed): JSX.Element {
  const uip = layout.boxes[graph.nodes.findIndex((node) => node.uip)];
  return (
    <>
      {layout.boxes.map(
        (box, index) =>
          graph.nodes[index]?.side === "clause" && <Frame key={index} box={box} kind="in-clause" />,
      )}
      {uip && (
        <g class="uip" transform={`translate(${uip.x} ${uip.y + uip.height / 2 + 4})`}>
          <rect x={-28} y={-6} width={56} height={12} rx={6} />
          <text y={3}>first UIP</text>
        </g>
      )}
    </>
  );
}

function Graph({ title, graph }: { title: string; graph: Implications }): JSX.Element {
  const { nodes, levels, cut } = graph;
  const layout = useMemo(() => layOutImplications(graph), [JSON.stringify(graph)]);

  function edgeClass({ from, to }: Edge, selected: number): string {
    if (from === selected || to === selected) return "current";
    if (nodes[to]?.tone === "muted") return "idle";
    return nodes[from]?.side === "clause" && nodes[to]?.side === "conflict" ? "crossing" : "";
  }

  function moves(from: number): Moves {
    const child = nodes.findIndex(({ parents }) => parents.includes(from));
    return {
      ArrowLeft: Math.max(...(nodes[from]?.parents.length ? nodes[from].parents : [from])),
      ArrowRight: child < 0 ? from : child,
      ArrowUp: Math.max(from - 1, 0),
      ArrowDown: Math.min(from + 1, nodes.length - 1),
    };
  }

  function remark(index: number): string {
    const { level, side, uip } = nodes[index] as Vertex;
    return `, ${levels[level]?.title.toLowerCase()}${uip ? ", first UIP" : ""}${SIDES[side]}`;
  }

  return (
    <>
      <Drawing
        title={title}
        nodes={nodes}
        layout={layout}
        focus={nodes.length - 1}
        edgeClass={edgeClass}
        moves={moves}
        remark={remark}
        behind={
          <>
            <Bands graph={graph} layout={layout} />
            <ConflictSide graph={graph} layout={layout} />
          </>
        }
        inFront={<Marks graph={graph} layout={layout} />}
      />
      {cut && (
        <p class="bar legend">
          <span>
            Cut <b>{cut}</b>
          </span>
          <span>
            <i class="shaded" />
            conflict side
          </span>
          <span>
            <i />
            has an edge across the cut, so the clause negates it
          </span>
        </p>
      )}
    </>
  );
}

export function ImplicationGraph(props: { title: string; graph: Implications }): JSX.Element {
  return props.graph.nodes.length > 0 ? <Graph {...props} /> : <p class="empty">Nothing yet</p>;
}
