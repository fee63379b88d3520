import type { Dispatcher } from "lumenflux";
import type { UndoHistory } from "lumenflux/history";

/** How modules inside the frame reach its script. */
export interface Hooks {
  /** Modules of the project are about to run. */
  onEvaluate(): void;
  onDispatcher(dispatcher: Dispatcher): void;
  /** Gives the history that the project is to use. */
  onHistory(history: UndoHistory): UndoHistory;
}

export const HOOKS = "__lumenHooks";
