// Small pieces that several widgets share.
import type { ComponentChildren, JSX, RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Action, Tone } from "../protocol";
import { choose } from "./host";

/** So that no tone is told by its colour alone. */
export const SYMBOLS: Record<Tone, string> = {
  plain: "",
  true: "●",
  false: "○",
  satisfied: "✓",
  dropped: "∅",
  unit: "→",
  conflict: "✗",
  decision: "◆",
  suggested: "★",
  muted: "·",
  positive: "+",
  negative: "−",
  both: "±",
};

export function formatCount(count: number): string {
  return count.toLocaleString("en");
}

export function Icon({ name }: { name: string }): JSX.Element {
  return <span class={`codicon codicon-${name}`} aria-hidden="true" />;
}

export function IconButton({
  icon,
  title,
  onClick,
}: {
  icon: string;
  title: string;
  onClick: () => void;
}): JSX.Element {
  return (
    <button class="icon" title={title} aria-label={title} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}

/** In a row, the list has the focus and the button is reached by its key. */
export function ActionButton({ action, inRow }: { action: Action; inRow?: boolean }): JSX.Element {
  return (
    <button
      class="action"
      title={`${action.title} (${action.key})`}
      aria-keyshortcuts={action.key}
      tabIndex={inRow ? -1 : 0}
      onClick={() => choose(action)}
    >
      {action.title}
      {!inRow && <kbd aria-hidden="true">{action.key}</kbd>}
    </button>
  );
}

export function Notice({ text, children }: { text: string; children?: ComponentChildren }): JSX.Element {
  return (
    <div class="notice" role="alert">
      <Icon name="warning" />
      <p>{text}</p>
      {children}
    </div>
  );
}

export function useWindowEvent<Type extends keyof WindowEventMap>(
  type: Type,
  handle: (event: WindowEventMap[Type]) => void,
): void {
  const latest = useRef(handle);
  latest.current = handle;
  useLayoutEffect(() => {
    const listener = (event: WindowEventMap[Type]): void => latest.current(event);
    window.addEventListener(type, listener);
    return () => window.removeEventListener(type, listener);
  }, [type]);
}

export function useSize(element: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return undefined;
    const observer = new ResizeObserver(() =>
      setSize({ width: target.clientWidth, height: target.clientHeight }),
    );
    observer.observe(target);
    return () => observer.disconnect();
  }, [element]);
  return size;
}
