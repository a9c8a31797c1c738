// Lays out a view's sections, and tells the server which parts of them are on screen.
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Section, SectionWindow, Windows } from "../protocol";
import { Card } from "./card";
import { send } from "./host";
import { ActionButton, IconButton } from "./parts";
import { Board } from "./widgets/board";
import { Diagram } from "./widgets/diagram";
import { ImplicationGraph } from "./widgets/implications";
import { Plots } from "./widgets/plot";
import { Table } from "./widgets/table";

function inRows(sections: Section[]): [key: string, sections: Section[]][] {
  const rows = new Map<string, Section[]>();
  for (const section of sections) {
    const key = section.row ? `row ${section.row}` : section.id;
    rows.set(key, [...(rows.get(key) ?? []), section]);
  }
  return [...rows];
}

function Widget(props: {
  section: Section;
  window: SectionWindow;
  onWindow: (change: SectionWindow) => void;
}): JSX.Element {
  const { section, window, onWindow } = props;
  switch (section.widget) {
    case "note":
      return (
        <section class="bar note" aria-label={section.title}>
          <p>
            <b>{section.title}</b> {section.text}
          </p>
          {section.actions.map((action, index) => (
            <ActionButton key={index} action={action} />
          ))}
        </section>
      );
    case "table":
      return <Table title={section.title} table={section} window={window} onWindow={onWindow} />;
    case "tree":
    case "graph":
      return <Diagram title={section.title} kind={section.widget} nodes={section.nodes} />;
    case "implications":
      return <ImplicationGraph title={section.title} graph={section} />;
    case "grids":
      return (
        <div class="boards">
          {section.grids.map((grid, index) => (
            <Board key={index} grid={grid} />
          ))}
        </div>
      );
    case "plot":
      return <Plots axis={section.x} series={section.series} />;
  }
}

interface Props {
  sections: Section[];
  busy: boolean;
  inert?: boolean;
  /** Gives each card a button that saves it as a figure. */
  onSave?: (section: Section) => void;
  /** Adds controls to a section's content. */
  surround?: (section: Section, content: ComponentChildren) => ComponentChildren;
}

export function Sections({ sections, busy, inert, onSave, surround }: Props): JSX.Element {
  const [windows, setWindows] = useState<Windows>({});
  const [enlarged, setEnlarged] = useState<string>();
  useLayoutEffect(() => send({ type: "windows", windows }), [windows]);
  const alone = sections.find(({ id }) => id === enlarged);

  function card(section: Section): JSX.Element {
    const { id, title, widget } = section;
    const window = windows[id] ?? {};
    const onWindow = (change: SectionWindow): void =>
      setWindows((all) => ({ ...all, [id]: { ...all[id], ...change } }));
    const onFold = (hidden: boolean): void => {
      setEnlarged(undefined);
      onWindow({ hidden });
    };
    const content = <Widget key={id} section={section} window={window} onWindow={onWindow} />;
    if (widget === "note") return content;
    const tools = (
      <>
        {onSave && (
          <IconButton
            icon="desktop-download"
            title={`Save ${title} as a figure`}
            onClick={() => onSave(section)}
          />
        )}
        <IconButton
          icon={alone ? "screen-normal" : "screen-full"}
          title={alone ? "Show all sections" : `Enlarge ${title}`}
          onClick={() => setEnlarged(alone ? undefined : id)}
        />
      </>
    );
    return (
      <Card key={id} title={title} kind={widget} folded={!!window.hidden} onFold={onFold} tools={tools}>
        {surround?.(section, content) ?? content}
      </Card>
    );
  }

  return (
    <main aria-busy={busy} inert={inert} class={alone ? "enlarged" : ""}>
      {inRows(alone ? [alone] : sections).map(([key, row]) => (
        <div key={key} class="cards">
          {row.map(card)}
        </div>
      ))}
    </main>
  );
}
