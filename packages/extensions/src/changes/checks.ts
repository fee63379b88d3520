// The point at which the `development` entry points of effects and history are called. They fill it in.
import type { CycleRecord, Dispatcher } from "lumenflux";
import type { Delta } from "../../../common/dist/paths/diff.js";

export type Stakes = ReadonlySet<{ readonly records: readonly CycleRecord[] }>;

export interface Checks {
  /** An undo, a redo or a refusal of `delta` is about to leave a store with `state`. */
  reverting(dispatcher: Dispatcher, id: string, delta: Delta | undefined, state: unknown): void;
  /** A cycle has committed while a journal has these stakes. The set is the journal's own, and so stays up to date. */
  recorded(dispatcher: Dispatcher, stakes: Stakes, record: CycleRecord): void;
}

export const checks: Partial<Checks> = {};
