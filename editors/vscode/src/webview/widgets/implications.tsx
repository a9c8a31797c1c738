// An implication graph, as the server has laid it out for the saved SVG too.
import type { JSX } from "preact";
import { useId, useMemo } from "preact/hooks";
import type { Implications, Picture, Vertex } from "../../protocol";
import { Drawing, type Moves } from "./diagram";
import type { Frames } from "./layout";
import { Arrowheads, drawShape } from "./picture";

/** A picture is measured in points. At this many pixels each, its labels are as large as a tree's. */
const SCALE = 1.2;
const MARGIN = 6;

interface Props {
  title: string;
  graph: Implications;
}

const SIDES: Record<Vertex["side"], string> = {
  reason: "",
  clause: ", negated in the cut's clause",
  conflict: ", on the conflict side",
};

function framesOf({ size, shapes, nodes }: Picture): Frames {
  const frames = nodes.map(({ start }) => shapes[start]).filter((shape) => shape?.shape === "rectangle");
  const boxes = frames.map(({ corner, size: [width, height] }) => ({
    x: MARGIN + (corner[0] + width / 2) * SCALE,
    y: MARGIN + (corner[1] + height / 2) * SCALE,
    width: width * SCALE,
    height: height * SCALE,
  }));
  return { boxes, width: size[0] * SCALE + 2 * MARGIN, height: size[1] * SCALE + 2 * MARGIN };
}

function Graph({ title, graph, picture }: Props & { picture: Picture }): JSX.Element {
  const { nodes, levels } = graph;
  const layout = useMemo(() => framesOf(picture), [JSON.stringify(graph)]);
  const arrowheads = useId();

  function shapes(start?: number, end?: number): JSX.Element {
    return (
      <g class="figure" transform={`translate(${MARGIN} ${MARGIN}) scale(${SCALE})`}>
        {picture.shapes.slice(start, end).map((shape) => drawShape(shape, arrowheads))}
      </g>
    );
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
    <Drawing
      title={title}
      nodes={nodes}
      layout={layout}
      focus={nodes.length - 1}
      moves={moves}
      remark={remark}
      drawNode={(index) => shapes(picture.nodes[index]?.start, picture.nodes[index]?.end)}
      drawRest={() => (
        <>
          <Arrowheads shapes={picture.shapes} prefix={arrowheads} />
          {shapes(0, picture.nodes[0]?.start)}
          {shapes(picture.nodes.at(-1)?.end)}
        </>
      )}
    />
  );
}

export function ImplicationGraph(props: Props): JSX.Element {
  const { picture, nodes } = props.graph;
  if (picture) return <Graph {...props} picture={picture} />;
  return <p class="empty">{nodes.length > 0 ? "Too large to draw" : "Nothing yet"}</p>;
}
