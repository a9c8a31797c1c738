// The Solution panel: the verdict on top, and the server's other sections below it.
import { type ComponentChildren, Fragment, type JSX } from "preact";
import { useLayoutEffect, useReducer, useState } from "preact/hooks";
import type { ToSolution } from "../../messages";
import type { Action, Section, SolutionQuery, SolutionView } from "../../protocol";
import { Conventions } from "../conventions";
import { send } from "../host";
import { chooseByKey, keyOf } from "../keys";
import { ActionButton, Notice, SYMBOLS, useWindowEvent } from "../parts";
import { Sections } from "../sections";
import { Finder } from "./finder";
import { reduce } from "./state";

const CONVENTIONS: Conventions = {
  symbols: { ...SYMBOLS, suggested: "↻" },
  meanings: { decision: "pinned", suggested: "changed" },
  rowsAct: true,
};

/** Milliseconds for which the last verdict stays, dimmed, so that a quick solve moves nothing. */
const QUICK_SOLVE = 400;

function useIsSlow(isWaiting: boolean): boolean {
  const [isSlow, setIsSlow] = useState(false);
  useLayoutEffect(() => {
    setIsSlow(false);
    const timer = isWaiting ? setTimeout(() => setIsSlow(true), QUICK_SOLVE) : undefined;
    return () => clearTimeout(timer);
  }, [isWaiting]);
  return isWaiting && isSlow;
}

function verdictOf(view: SolutionView | undefined): Extract<Section, { widget: "note" }> | undefined {
  const section = view?.sections.find(({ id }) => id === "verdict");
  return section?.widget === "note" ? section : undefined;
}

/** The buttons that belong to no row or cell, and whose keys work anywhere in the panel. */
function buttonsOf(section: Section): Action[] {
  if (section.widget === "grids") return section.grids.flatMap(({ actions }) => actions);
  return section.widget === "note" ? section.actions : [];
}

export function Solution(): JSX.Element {
  const [{ settled, pending, isCurrent, unavailable }, receive] = useReducer(reduce, { isCurrent: false });
  const [query, setQuery] = useState<SolutionQuery>({});
  const showsProgress = (useIsSlow(!isCurrent) || !settled) && pending !== undefined;
  const top = showsProgress ? pending : settled;
  const verdict = verdictOf(top);
  // Buttons of two versions of the text cannot be on offer together.
  const isInert = top?.version !== settled?.version;

  useWindowEvent("message", ({ data }: MessageEvent<ToSolution>) => receive(data));
  useWindowEvent("keydown", (event) => {
    if (keyOf(event) !== "/") return chooseByKey(event, (top?.sections ?? []).flatMap(buttonsOf));
    event.preventDefault();
    document.querySelector<HTMLElement>(".finder input")?.focus();
  });
  useLayoutEffect(() => send({ type: "query", query }), [query]);
  useLayoutEffect(() => send({ type: "shown", version: top?.version }), [top]);

  function withFinder({ id }: Section, content: ComponentChildren): ComponentChildren {
    if (id !== "variables") return content;
    return (
      <>
        <Finder filters={settled?.filters ?? []} query={query} onChange={setQuery} />
        {/* Another list of variables starts at its top. */}
        <Fragment key={JSON.stringify(query)}>{content}</Fragment>
      </>
    );
  }

  return (
    <Conventions.Provider value={CONVENTIONS}>
      <header aria-busy={!isCurrent && !showsProgress && !unavailable}>
        {unavailable && (
          <Notice text={unavailable.text}>
            {unavailable.canReopen && (
              <button class="action" onClick={() => send({ type: "reopen" })}>
                Open it
              </button>
            )}
          </Notice>
        )}
        {verdict && (
          <>
            <div role="status">
              <h1>{verdict.title}</h1>
            </div>
            <div class="bar note">
              <p>{verdict.text}</p>
              <div class="bar">
                {verdict.actions.map((action) => (
                  <ActionButton key={action.title} action={action} />
                ))}
              </div>
            </div>
          </>
        )}
      </header>
      <Sections
        sections={settled?.sections.filter(({ id }) => id !== "verdict") ?? []}
        busy={!isCurrent}
        inert={isInert}
        surround={withFinder}
      />
    </Conventions.Provider>
  );
}
