import type { JSX } from "preact";
import { useContext, useMemo } from "preact/hooks";
import type * as protocol from "../../protocol";
import { Conventions } from "../conventions";
import { ActionButton, Icon } from "../parts";
import { List, type ListRow } from "./list";

/** Rows are fetched in blocks, so that scrolling a little needs no request. */
const BLOCK = 25;
/** Sizes are in characters of a cell; this one is as in lists.css. */
const COLUMN_GAP = 1.5;
/** Headings and buttons have smaller type than cells. */
const SMALL_CHARACTER = 0.9;
/** Longer text is content to wrap, and where room is short it must. */
const WANTED_TEXT = 26;
const LEAST_TEXT = 12;

interface Props {
  title: string;
  table: protocol.Table;
  window: protocol.SectionWindow;
  onWindow: (change: protocol.SectionWindow) => void;
}

const longest = (texts: string[]): number => Math.max(0, ...texts.map((text) => text.length));

interface Track {
  size: string;
  wanted: number;
}

const fixedTrack = (width: number): Track => ({ size: `${width}ch`, wanted: width });

function trackOf({ title, numeric, sortable }: protocol.Column, longestCell: number): Track {
  // Only a long heading wraps.
  const heading =
    (title.length < 10 ? title.length : longest(title.split(" "))) * SMALL_CHARACTER + (sortable ? 1 : 0.4);
  const width = Math.max(heading, longestCell + 0.2);
  if (numeric) return fixedTrack(width);
  const least = Math.max(heading, Math.min(width, LEAST_TEXT));
  return { size: `minmax(${least}ch, ${Math.min(width, 60)}fr)`, wanted: Math.min(width, WANTED_TEXT) };
}

/**
 * Grid columns, and the width that they want, in characters. They fit the widest cells seen so far,
 * so that they hold still during a run.
 */
function useColumns({ columns, rows }: protocol.Table): { template: string; width: number } {
  const seen = useMemo(() => ({ cells: columns.map(() => 0), actions: 0 }), [JSON.stringify(columns)]);
  seen.cells = seen.cells.map((width, index) =>
    Math.max(width, longest(rows.map(({ cells }) => cells[index] ?? ""))),
  );
  seen.actions = Math.max(
    seen.actions,
    ...rows.map(({ actions = [] }) =>
      actions.reduce((sum, { title }) => sum + title.length * SMALL_CHARACTER + 2, 0),
    ),
  );
  const tracks = columns.map((column, index) => trackOf(column, seen.cells[index] ?? 0));
  const all = [fixedTrack(1), ...tracks, ...(seen.actions > 0 ? [fixedTrack(seen.actions)] : [])];
  return {
    template: all.map(({ size }) => size).join(" "),
    width: all.reduce((sum, { wanted }) => sum + wanted + COLUMN_GAP, 2.5),
  };
}

function Header({ table, window, onWindow }: Props): JSX.Element {
  return (
    <div class="row heading" role="row">
      <span role="columnheader" aria-label="State" />
      {table.columns.map(({ title, numeric, sortable }, index) => {
        const order = window.sort === index ? (window.descending ? "descending" : "ascending") : undefined;
        const sort = (): void => onWindow({ sort: index, descending: order ? !window.descending : numeric });
        return (
          <span key={index} role="columnheader" class={numeric ? "number" : ""} aria-sort={order}>
            {sortable ? (
              <button title={`Sort by ${title}`} onClick={sort}>
                {title}
                {order && <Icon name={window.descending ? "arrow-down" : "arrow-up"} />}
              </button>
            ) : (
              title
            )}
          </span>
        );
      })}
    </div>
  );
}

function describe(
  { cells, tone, line, actions }: protocol.Row,
  columns: protocol.Column[],
  { symbols, meanings, rowsAct }: Conventions,
): ListRow {
  const meaning = tone === "plain" ? undefined : (meanings[tone] ?? tone);
  const classOf = (column: protocol.Column | undefined): string =>
    `${column?.numeric ? "number" : "text"} ${column?.title === "Line" && line !== undefined ? "link" : ""}`;
  return {
    class: `tone-${tone}`,
    line,
    actions,
    defaultAction: rowsAct && line === undefined ? actions?.[0] : undefined,
    cells: (
      <>
        <span role="gridcell" class="symbol" title={meaning} aria-label={meaning}>
          {symbols[tone]}
        </span>
        {cells.map((cell, index) => (
          <span key={index} role="gridcell" class={classOf(columns[index])}>
            {cell}
          </span>
        ))}
        {actions && (
          <span role="gridcell" class="actions">
            {actions.map((action) => (
              <ActionButton key={action.key} action={action} inRow />
            ))}
          </span>
        )}
      </>
    ),
  };
}

export function Table(props: Props): JSX.Element {
  const { title, table, window, onWindow } = props;
  const conventions = useContext(Conventions);
  const columns = useColumns(table);
  const style = { "--columns": columns.template, "--width": `${columns.width}ch` };
  if (table.total === 0)
    return (
      <div class="list" style={style}>
        <p class="empty">None</p>
      </div>
    );

  function fetchAround(start: number, end: number): void {
    const offset = Math.max(0, Math.floor(start / BLOCK) - 1) * BLOCK;
    const limit = (Math.ceil(end / BLOCK) + 1) * BLOCK - offset;
    if (offset !== window.offset || limit !== window.limit) onWindow({ offset, limit });
  }

  function row(index: number): ListRow | undefined {
    const known = table.rows[index - table.offset];
    return known && describe(known, table.columns, conventions);
  }

  return (
    <List
      label={title}
      total={table.total}
      row={row}
      header={<Header {...props} />}
      style={style}
      onVisible={fetchAround}
    />
  );
}
