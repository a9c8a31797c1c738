// Keys that trigger commands and actions.
import type { Action } from "../protocol";
import { choose } from "./host";

/** The key as commands name it, unless it belongs to VS Code or to the focused control. */
export function keyOf(event: KeyboardEvent): string | undefined {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return undefined;
  const target = event.target as Element;
  if (target.matches("select, input[type=text]")) return undefined;
  if (event.key !== " ") return event.key;
  return target.matches("button, input") ? undefined : "Space";
}

/** Triggers the action that has the pressed key, if there is one. */
export function chooseByKey(event: KeyboardEvent, actions: Action[]): void {
  const action = actions.find(({ key }) => key === keyOf(event));
  if (!action) return;
  event.preventDefault();
  choose(action);
}
