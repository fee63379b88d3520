// The `development` entry points of effects and history fill this in.
import type { Dispatcher } from "lumenflux";
import type { Change } from "./change.js";

export interface Checks {
  /** An undo, a redo or a rejection has taken `change` back, and is about to give the store this state. */
  reverted(dispatcher: Dispatcher, change: Change, state: unknown): void;
}

export const checks: Partial<Checks> = {};
