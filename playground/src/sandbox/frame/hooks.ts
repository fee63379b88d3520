import type { Dispatcher } from "lumenflux";
import type { createHistory } from "lumenflux/history";
import type { SavedFiles } from "./files.ts";
import type { AnyOutbox } from "./replay/outboxes.ts";

export type History = ReturnType<typeof createHistory>;

/** How modules inside the frame reach its script. */
export interface Hooks {
  /** Modules of the project are about to run. */
  onEvaluate(): void;
  onDispatcher(dispatcher: Dispatcher): void;
  /** Gives the history that the project is to use. */
  onHistory(history: History): History;
  onOutbox(outbox: AnyOutbox): void;
  /** When the visitor caused the cycle that is running, if the visitor did. A replay gives the same. */
  timeOfStep(): number | undefined;
  files: SavedFiles;
}

export const HOOKS = "__lumenHooks";
