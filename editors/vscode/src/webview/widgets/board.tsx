// A grid of cells with labelled rows and columns, such as a Sudoku.
import type { JSX } from "preact";
import { useContext, useId, useMemo, useState } from "preact/hooks";
import type { Cell, Grid, Tone } from "../../protocol";
import { Conventions } from "../conventions";
import { choose } from "../host";
import { chooseByKey } from "../keys";
import { ActionButton } from "../parts";

/** The tones that a cell's text does not tell, so that they get a symbol in its corner. */
const MARKED: Tone[] = ["decision", "suggested", "conflict"];

function runFirstAction(cell: Cell | undefined): void {
  const action = cell?.actions?.[0];
  if (action) choose(action);
}

/** The classes for the heavier lines around a cell, and for the shade of every other block. */
function placeClasses({ rows, columns, block }: Grid, row: number, column: number): string {
  const startsBlock = (index: number): boolean => index === 0 || (block > 0 && index % block === 0);
  const isShaded = block > 0 && (Math.floor(row / block) + Math.floor(column / block)) % 2 === 1;
  const classes = {
    top: startsBlock(row),
    left: startsBlock(column),
    bottom: row === rows.length - 1,
    right: column === columns.length - 1,
    shaded: isShaded,
  };
  return Object.entries(classes)
    .flatMap(([name, applies]) => (applies ? name : []))
    .join(" ");
}

/** The longest texts of all columns side by side, with a letter of room around each. */
function lettersAcross({ rows, columns, cells }: Grid): number {
  const longest = (column: number): number =>
    Math.max(...rows.map((_, row) => cells[row * columns.length + column]?.text.length ?? 0));
  return columns.reduce((sum, _, column) => sum + (longest(column) > 2 ? longest(column) + 1 : 1), 0);
}

export function Board({ grid }: { grid: Grid }): JSX.Element {
  const { title, rows, columns, cells } = grid;
  const { symbols } = useContext(Conventions);
  const id = useId();
  const [chosen, setChosen] = useState(0);
  const [hovered, setHovered] = useState<number>();
  const active = Math.min(chosen, cells.length - 1);
  const described = cells[hovered ?? active];
  const width = columns.length;

  const letters = useMemo(() => lettersAcross(grid), [grid]);

  function onKeyDown(event: KeyboardEvent): void {
    const column = active % width;
    const moves: Record<string, number> = {
      ArrowLeft: column > 0 ? active - 1 : active,
      ArrowRight: column < width - 1 ? active + 1 : active,
      ArrowUp: active - width,
      ArrowDown: active + width,
      Home: active - column,
      End: active - column + width - 1,
      Enter: active,
    };
    const target = moves[event.key];
    if (target === undefined) return chooseByKey(event, [...(described?.actions ?? []), ...grid.actions]);
    event.preventDefault();
    if (event.key === "Enter") return runFirstAction(described);
    if (!cells[target]) return;
    setChosen(target);
    setHovered(undefined);
    document.getElementById(`${id}-${target}`)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  function drawCell(row: number, column: number): JSX.Element {
    const index = row * width + column;
    const cell = cells[index];
    return (
      <td
        key={column}
        id={`${id}-${index}`}
        role="gridcell"
        class={`tone-${cell?.tone} ${placeClasses(grid, row, column)}`}
        data-symbol={cell && MARKED.includes(cell.tone) ? symbols[cell.tone] : undefined}
        title={cell?.detail}
        aria-selected={index === active}
        onMouseMove={() => setHovered(index)}
        onClick={(event) => {
          setChosen(index);
          if (event.detail < 2) runFirstAction(cell);
        }}
      >
        {cell?.text}
      </td>
    );
  }

  // A board has up to 4,096 cells, which moving the mouse should not draw again.
  const body = useMemo(
    () =>
      rows.map((label, row) => (
        <tr key={row}>
          <th scope="row">{label}</th>
          {columns.map((_, column) => drawCell(row, column))}
        </tr>
      )),
    [grid, active],
  );

  return (
    <figure class="board" style={{ "--rows": rows.length, "--columns": width, "--letters": letters }}>
      <figcaption class="bar">
        <span>{title}</span>
        {grid.actions.map((action) => (
          <ActionButton key={action.key} action={action} />
        ))}
      </figcaption>
      <div class="scroller">
        <table
          role="grid"
          tabIndex={0}
          aria-label={title}
          aria-activedescendant={`${id}-${active}`}
          onKeyDown={onKeyDown}
          onMouseLeave={() => setHovered(undefined)}
        >
          <thead>
            <tr>
              <th />
              {columns.map((label, column) => (
                <th key={column} scope="col">
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{body}</tbody>
        </table>
      </div>
      <div class="bar detail">
        <p aria-live="polite">{described?.detail}</p>
        {described?.actions?.map((action) => (
          <ActionButton key={action.key} action={action} />
        ))}
      </div>
    </figure>
  );
}
