// What the server has said about the solution so far.
import type { ToSolution } from "../../messages";
import type { SolutionView } from "../../protocol";

export interface SolutionState {
  /** The last view that had a verdict. */
  settled?: SolutionView;
  /** The view of the work on the next verdict. */
  pending?: SolutionView;
  /** Whether `settled` is the answer for the file as it is now. */
  isCurrent: boolean;
  unavailable?: Extract<ToSolution, { type: "unavailable" }>;
}

export function reduce(state: SolutionState, message: ToSolution): SolutionState {
  switch (message.type) {
    case "view":
      return message.view.pending
        ? { settled: state.settled, pending: message.view, isCurrent: false }
        : { settled: message.view, isCurrent: true };
    case "outdated":
      return { ...state, isCurrent: false };
    case "unavailable":
      return { isCurrent: false, unavailable: message };
  }
}
