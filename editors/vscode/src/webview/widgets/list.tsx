// A list that draws only its visible rows, which may be millions, and of unequal height.
//
// Scrolled a fraction f of the way, the list puts the point f of all its rows at the point f of its
// viewport. That is right at both ends whatever the rows' heights, so none has to be known ahead.
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Action } from "../../protocol";
import { choose, reveal } from "../host";
import { chooseByKey } from "../keys";
import { useSize } from "../parts";

/** The least height of a row, as in lists.css. */
const ROW_HEIGHT = 22;
/** Browsers cannot scroll much further than this. */
const MOST_PIXELS = 8_000_000;
/** A list this short is drawn whole. */
const FEW_ROWS = 50;
const OVERSCAN = 8;

export interface ListRow {
  class: string;
  cells: ComponentChildren;
  line?: number;
  actions?: Action[];
  /** What a click or Enter does, besides selecting the row. */
  defaultAction?: Action;
}

interface Props {
  label: string;
  total: number;
  /** Gives nothing for a row that is still on its way. */
  row: (index: number) => ListRow | undefined;
  header?: ComponentChildren;
  style?: Record<string, string>;
  /** Stays at the end as rows are added, until the user scrolls away. */
  followsEnd?: boolean;
  onVisible?: (start: number, end: number) => void;
}

export function List({ label, total, row, header, style, followsEnd, onVisible }: Props): JSX.Element {
  const id = useId();
  const viewport = useRef<HTMLDivElement>(null);
  const drawn = useRef<HTMLDivElement>(null);
  const atEnd = useRef(true);
  const [fraction, setFraction] = useState(followsEnd ? 1 : 0);
  const [chosen, setChosen] = useState(-1);
  const active = Math.min(chosen, total - 1);
  const page = Math.ceil(useSize(viewport).height / ROW_HEIGHT);

  const whole = total <= FEW_ROWS;
  const height = Math.min(Math.max(total, 2 * page) * ROW_HEIGHT, MOST_PIXELS);
  const anchor = fraction * total;
  const start = whole ? 0 : Math.max(0, Math.floor(anchor - fraction * page) - OVERSCAN);
  const end = whole ? total : Math.min(total, start + page + 2 * OVERSCAN);
  const rowElement = (index: number): HTMLElement | undefined =>
    drawn.current?.children[index - start] as HTMLElement | undefined;

  function measure(element: HTMLElement): void {
    const range = element.scrollHeight - element.clientHeight;
    atEnd.current = range - element.scrollTop < 2;
    setFraction(range > 0 && atEnd.current ? 1 : element.scrollTop / Math.max(range, 1));
  }

  useLayoutEffect(() => {
    if (!viewport.current || !drawn.current) return;
    const index = Math.min(Math.floor(anchor), total - 1);
    const element = whole ? undefined : rowElement(index);
    const shift = element
      ? fraction * height - element.offsetTop - (anchor - index) * element.offsetHeight
      : 0;
    drawn.current.style.top = `${Math.round(shift)}px`;
    if (followsEnd && atEnd.current) viewport.current.scrollTop = viewport.current.scrollHeight;
    measure(viewport.current);
  });
  useLayoutEffect(() => onVisible?.(start, end), [start, end]);

  function select(wanted: number): void {
    const index = Math.max(0, Math.min(wanted, total - 1));
    setChosen(index);
    reveal(row(index)?.line);
    const [list, element] = [viewport.current, rowElement(index)];
    if (element) element.scrollIntoView({ block: "nearest" });
    else if (list) list.scrollTop = (index / (total - 1)) * (list.scrollHeight - list.clientHeight);
    if (list) measure(list);
  }

  function activate(index: number): void {
    const action = row(index)?.defaultAction;
    if (action) choose(action);
  }

  function onClick(event: MouseEvent, index: number): void {
    select(index);
    // The second click of a double click would undo the first, or hit the row that moved up.
    if (event.detail < 2 && !(event.target as Element).closest("button")) activate(index);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const from = active >= 0 ? active : Math.min(Math.floor(anchor), total - 1);
    const by = active >= 0 ? 1 : 0;
    const moves: Record<string, number> = {
      ArrowUp: from - by,
      ArrowDown: from + by,
      PageUp: from - page + 2,
      PageDown: from + page - 2,
      Home: 0,
      End: total - 1,
      Enter: from,
    };
    const target = moves[event.key];
    if (target === undefined) return chooseByKey(event, row(active)?.actions ?? []);
    if (event.key === "Enter" && event.target !== event.currentTarget) return;
    event.preventDefault();
    select(target);
    if (event.key === "Enter" && active >= 0) activate(active);
  }

  return (
    <div
      ref={viewport}
      class="list"
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-rowcount={total}
      aria-activedescendant={active >= start && active < end ? `${id}-${active}` : undefined}
      style={style}
      onScroll={(event) => measure(event.currentTarget)}
      onKeyDown={onKeyDown}
    >
      {header}
      <div class="rows" role="rowgroup" style={{ height: whole ? "auto" : `${height}px` }}>
        <div ref={drawn}>
          {Array.from({ length: end - start }, (_, offset) => {
            const index = start + offset;
            const content = row(index);
            return (
              <div
                key={offset}
                id={`${id}-${index}`}
                class={`row ${content?.class ?? ""} ${content?.line === undefined && !content?.defaultAction ? "" : "linked"}`}
                role="row"
                aria-rowindex={index + 1}
                aria-selected={index === active}
                onClick={(event) => onClick(event, index)}
              >
                {content?.cells}
              </div>
            );
          })}
        </div>
      </div>
    </div>
  );
}
