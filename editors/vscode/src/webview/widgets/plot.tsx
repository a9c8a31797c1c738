// One series on axes of its own, so that none needs a legend or a colour to be told from the others.
import { scaleLinear } from "d3-scale";
import { area, line } from "d3-shape";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Point, Series } from "../../protocol";
import { useSize } from "../parts";

const HEIGHT = 124;
/** Series of up to this many points have little shape to show, and get small plots. */
const FEW_POINTS = 12;
const SMALL_HEIGHT = 52;
const MARGIN = { top: 8, right: 18, bottom: 20, left: 40 };

const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const exact = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });

/** Counts have no ticks between whole numbers. */
function wholeWherePossible(ticks: number[]): number[] {
  const whole = ticks.filter(Number.isInteger);
  return whole.length > 1 ? whole : ticks;
}

function Plot(props: { axis: string; series: Series; height: number }): JSX.Element {
  const { axis, height } = props;
  const { name, points } = props.series;
  const frame = useRef<HTMLElement>(null);
  const width = Math.max(useSize(frame).width, 120);
  const [pointer, setPointer] = useState<number>();

  const [firstX = 0] = points[0] ?? [];
  const [lastX = 0] = points.at(-1) ?? [];
  const x = scaleLinear([firstX, lastX > firstX ? lastX : firstX + 1], [MARGIN.left, width - MARGIN.right]);
  const y = scaleLinear(
    [0, Math.max(1, ...points.map((point) => point[1]))],
    [height - MARGIN.bottom, MARGIN.top],
  ).nice(3);
  const pixels = points.map((point): Point => [x(point[0]), y(point[1])]);
  const shown =
    (pointer === undefined ? undefined : points.find((point) => x(point[0]) >= pointer)) ?? points.at(-1);

  return (
    <figure ref={frame} class="chart">
      <figcaption>
        {name} {shown && <b>{exact.format(shown[1])}</b>}
        <span>
          {axis} {shown && exact.format(shown[0])}
        </span>
      </figcaption>
      <svg
        height={height}
        role="img"
        aria-label={`${name} over ${axis}`}
        onPointerMove={(event) => setPointer(event.offsetX)}
        onPointerLeave={() => setPointer(undefined)}
      >
        {(height < HEIGHT ? y.domain() : wholeWherePossible(y.ticks(3))).map((tick) => (
          <g key={tick} transform={`translate(0 ${y(tick)})`}>
            <line x1={MARGIN.left} x2={width - MARGIN.right} />
            <text x={MARGIN.left - 6} y={3} text-anchor="end">
              {compact.format(tick)}
            </text>
          </g>
        ))}
        {wholeWherePossible(x.ticks(width / 90)).map((tick) => (
          <text key={tick} x={x(tick)} y={height - 5} text-anchor="middle">
            {compact.format(tick)}
          </text>
        ))}
        <path
          class="area"
          d={
            area()
              .y1((pixel) => pixel[1])
              .y0(y(0))(pixels) ?? ""
          }
        />
        <path class="line" d={line()(pixels) ?? ""} />
        {shown && <circle cx={x(shown[0])} cy={y(shown[1])} r={3} />}
      </svg>
    </figure>
  );
}

export function Plots({ axis, series }: { axis: string; series: Series[] }): JSX.Element {
  const areSmall = series.every(({ points }) => points.length <= FEW_POINTS);
  return (
    <div class={areSmall ? "charts small" : "charts"}>
      {series.map((one) => (
        <Plot key={one.name} axis={axis} series={one} height={areSmall ? SMALL_HEIGHT : HEIGHT} />
      ))}
    </div>
  );
}
