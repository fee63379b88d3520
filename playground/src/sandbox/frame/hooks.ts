import type { Dispatcher } from "lumenflux";
import type { UndoHistory } from "lumenflux/history";
import type { SavedFiles } from "./files.ts";

/** How modules inside the frame reach its script. */
export interface Hooks {
  /** Modules of the project are about to run. */
  onEvaluate(): void;
  onDispatcher(dispatcher: Dispatcher): void;
  /** Gives the history that the project is to use. */
  onHistory(history: UndoHistory): UndoHistory;
  /** When the visitor caused the cycle that is running, if the visitor did. A replay gives the same. */
  timeOfStep(): number | undefined;
  files: SavedFiles;
}

export const HOOKS = "__lumenHooks";
