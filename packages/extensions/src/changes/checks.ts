// The point at which the `development` entry points of effects and history are called. They fill it in.
import type { Dispatcher } from "lumenflux";
import type { Delta } from "../../../common/dist/paths/diff.js";

export interface Checks {
  /** An undo, a redo or a refusal of `delta` is about to leave a store with `state`. */
  reverting(dispatcher: Dispatcher, id: string, delta: Delta | undefined, state: unknown): void;
}

export const checks: Partial<Checks> = {};
