import type { Origin } from "./origin.js";

/** One store's part in a cycle. Times are in milliseconds, on the clock of `performance.now()`. */
export interface StoreRecord {
  /** The store's id. */
  id: string;
  /** The names of the actions that ran in this store, or `"dispatchHandler"`, `"nextState"`, `"restore"` or `"init"`. */
  handler: string;
  /** When the handler began. */
  start: number;
  /** From the handler's start to its end, waits included. */
  duration: number;
  /** The ids that it passed to `For`, each once. */
  waitedFor: string[];
  /** Each `For` call. */
  waits: { ids: string[]; start: number; duration: number }[];
  /** The committed state before the cycle. */
  before: unknown;
  /** The committed state after it: `before` again if the cycle failed. */
  after: unknown;
  /** The events that fire, in order. */
  events: string[];
  /** How many subscribers those events have. */
  subscribers: number;
  /** Whether an error that failed the cycle came from this store. */
  failed: boolean;
}

/** One action of a transaction. */
export interface StepRecord {
  type: string;
  payload: unknown;
  start: number;
  /** Until its last handler had finished. */
  duration: number;
  /** The stores that took part in it. States and events belong to the cycle as a whole. */
  stores: Omit<StoreRecord, "before" | "after" | "events" | "subscribers">[];
}

/** A cycle that has begun. */
export interface CycleStart {
  /** What began it: an action or a transaction, a `nextState` call from outside a cycle, `restore`, `load`, `hydrate` or `reset`, or an async `init`. */
  kind: "action" | "nextState" | "restore" | "init";
  /** Where its change comes from. A dispatcher always sets it; only a record written by hand may lack it. */
  origin?: Origin;
  /** The action's type. Other kinds have `@` and their name, unless the caller gave one. */
  type: string;
  /** As it was given. For a transaction, the `{ type, payload }` of each of its actions. */
  payload: unknown;
  /** In milliseconds, on the clock of `performance.now()`. */
  start: number;
}

/** A record as a dispatcher gives it. */
export type Observed<Cycle extends CycleStart> = Cycle & { origin: Origin };

/** What `dispatcher.observe` gives for each cycle. States and payloads are the real objects, not copies. */
export interface CycleRecord extends CycleStart {
  /** Milliseconds until the commit or rollback. */
  duration: number;
  /** Whether it was rolled back. */
  failed: boolean;
  /** The first error, if it was. */
  error: unknown;
  /** The stores that took part, each once, in the order in which they started. */
  stores: StoreRecord[];
  /** Only for a transaction: the actions that ran, in order. None runs after one that fails. */
  steps?: StepRecord[];
  /** Only for the origin `"taken-back"`: the records of the cycles that it takes back. */
  takesBack?: readonly CycleRecord[];
}
