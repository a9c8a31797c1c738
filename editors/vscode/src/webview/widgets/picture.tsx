// The shapes that the server has laid out, in the theme's colours.
import type { JSX } from "preact";
import type { Pen, Shape } from "../../protocol";

const paint = (colour: string): string => `var(--figure-${colour})`;

function stroke({ colour, width, isDashed }: Pen): Record<string, string | number | undefined> {
  return { stroke: paint(colour), "stroke-width": width, "stroke-dasharray": isDashed ? "3 3" : undefined };
}

/** `prefix` starts the id of each arrowhead, which its colour ends. */
export function Arrowheads({ shapes, prefix }: { shapes: Shape[]; prefix: string }): JSX.Element {
  const colours = shapes.flatMap((shape) =>
    shape.shape === "path" && shape.hasArrow ? shape.pen.colour : [],
  );
  return (
    <>
      {[...new Set(colours)].map((colour) => (
        <marker
          key={colour}
          id={prefix + colour}
          markerUnits="userSpaceOnUse"
          markerWidth={6}
          markerHeight={5}
          refX={5.5}
          refY={2.5}
          orient="auto"
        >
          <path d="M0 0L6 2.5L0 5z" fill={paint(colour)} />
        </marker>
      ))}
    </>
  );
}

export function drawShape(shape: Shape, arrowheads: string): JSX.Element {
  switch (shape.shape) {
    case "rectangle": {
      const [[x, y], [width, height]] = [shape.corner, shape.size];
      const outline = shape.outline && { ...stroke(shape.outline), rx: 4 };
      return <rect x={x} y={y} width={width} height={height} fill={paint(shape.fill)} {...outline} />;
    }
    case "path": {
      const segments = shape.segments.map((points) => (points.length === 2 ? "L" : "C") + points.join(" "));
      return (
        <path
          d={`M${shape.start.join(" ")}${segments.join("")}`}
          fill="none"
          marker-end={shape.hasArrow ? `url(#${arrowheads}${shape.pen.colour})` : undefined}
          {...stroke(shape.pen)}
        />
      );
    }
    case "text": {
      const { size, colour, anchor } = shape.font;
      return (
        <text x={shape.at[0]} y={shape.at[1]} font-size={size} fill={paint(colour)} text-anchor={anchor}>
          {shape.text}
        </text>
      );
    }
  }
}
