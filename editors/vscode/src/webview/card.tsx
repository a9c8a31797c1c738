import type { ComponentChildren, JSX } from "preact";
import { Icon } from "./parts";

interface Props {
  title: string;
  kind: string;
  folded: boolean;
  onFold: (folded: boolean) => void;
  tools?: ComponentChildren;
  children: ComponentChildren;
}

/** A titled part of the workbench that can be folded away. */
export function Card({ title, kind, folded, onFold, tools, children }: Props): JSX.Element {
  return (
    <section class={`card ${kind} ${folded ? "folded" : ""}`} aria-label={title}>
      <h2>
        <button class="fold" aria-expanded={!folded} onClick={() => onFold(!folded)}>
          <Icon name={folded ? "chevron-right" : "chevron-down"} />
          <span>{title}</span>
        </button>
        {!folded && tools}
      </h2>
      {!folded && children}
    </section>
  );
}
