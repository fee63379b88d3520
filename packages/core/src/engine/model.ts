// The records that the engine's functions share. They point at each other, so they stand in one file. None is public.
import type { Definition } from "../types/erased.js";
import type { Origin } from "../types/origin.js";
import type { CycleRecord, CycleStart, Observed } from "../types/record.js";
import type { Subscription } from "../types/source.js";
import type { Job } from "./lane.js";
import type { Listener } from "./listeners.js";
import type { Queue } from "./queue.js";

/**
 * A queue and its stores. `Dispatcher` is its public face, kept apart so that a program which only calls
 * `registerStore` bundles none of that class.
 */
export interface Engine {
  readonly queue: Queue;
  /** In registration order. */
  readonly storesById: Map<string, Store>;
  /**
   * Who handles each action type, in registration order. A list is changed in place, and leaves the table when it is
   * empty. Under `null` is `fallbacks`.
   */
  readonly routes: Map<string | null, Route[]>;
  /** The `dispatchHandler`s, in registration order. */
  readonly fallbacks: Route[];
  /** The sum of its stores' `holds`. */
  holds: number;
  /** Takes every error, and never throws. `depth` is that of the job that failed. */
  reportError: (owner: string, error: unknown, depth?: number) => void;
  /** Runs before a new store's `init`, and may give another one in its place. */
  onRegister?: (store: Store) => Pick<Definition, "init"> | undefined;
  /** Runs once a store has been registered, and has its first state unless `init` is async. */
  onRegistered?: (store: Store) => void;
  /** Is told for which ids `hydrate` has been given a state. */
  onHydrate?: (ids: Iterable<string>) => void;
  /** Filled by `onReset`. */
  resetHandlers?: Set<() => void>;
  /** Set by its `Dispatcher`. */
  addObserver?: (observer: Observer) => Subscription;
  /** Set by `addMonitor`. */
  onCycle?: Monitor;
}

export interface Store {
  readonly engine: Engine;
  readonly id: string;
  /** Its place among the handlers of an action. It rises with each registration. */
  order: number;
  definition: Definition;
  /** The newest state. It differs from `committed` only during a cycle. */
  state: unknown;
  committed: unknown;
  /** Where `committed` came from. */
  origin: Origin;
  /** What `hydrate` last gave it. */
  server?: { readonly state: unknown };
  /** What a server has seen if it has not said so by `hydrate`: see common/src/hydration.ts. */
  presumedServer?: { readonly state: unknown };
  /** What views read in place of `committed` during time travel. */
  previewed?: Shown;
  /** What views read in place of `committed` while a `load` or a `hydrate` waits for its turn. */
  loaded?: Shown;
  /** Why there is no state: `init` is pending or has failed. */
  unready?: Error;
  ready?: Promise<void>;
  /** How many calls of `init` and `load` are pending. */
  holds: number;
  removed?: boolean;
  /** Set on an extension's own store, which `restore` and `hydrate` pass over. */
  isCompanion?: boolean;
  /** Its entries in the engine's `routes`. */
  routes: Map<string | null, Route>;
  /** Set for an instance of `BaseStore`, which declares no events and may fire any. */
  isClass?: boolean;
  /** With `All`. */
  events: Readonly<Record<string, string>>;
  listeners: Listener;
  /** Filled by `observeStores`. */
  observers?: Set<StoreObserver>;
  hooks?: StoreHooks;
  /** Made at its first late write, or its first read on a busy queue. `work/late-write.ts` owns what is in it. */
  lateWrites?: { endCycle(isRolledBack: boolean): void };
  /** What its registration returned. */
  wrapper: object;
  /** Set between two runs of a hot module: takes the definition that would otherwise be a duplicate. */
  replace?: (definition: Definition) => object;
}

/** A state that a late write may be built on. */
export interface Reading {
  readonly state: unknown;
  /** Set if the state held a running cycle's writes. `isRolledBack` is filled in when that cycle ends. */
  readonly cycle: { isRolledBack?: boolean } | undefined;
}

export interface Observer {
  onRecord: (record: Observed<CycleRecord>) => void;
  onStart?: ((cycle: Observed<CycleStart>) => void) | undefined;
  /** Is asked as each cycle starts. Without it, the observer follows every cycle. */
  wantsCycle?: (cycle: Cycle) => boolean;
}

/** An observer of some stores only. Neither function may throw. */
export interface StoreObserver {
  readonly cycleRecorded: (record: Observed<CycleRecord>) => void;
  readonly storeUnregistered: () => void;
}

/** The points outside a cycle at which a check of one store is called. */
export interface StoreHooks {
  /** Its `getState` has been called. */
  stateRead(): void;
  /** A late write is about to be queued. */
  writtenLate(cause: Cause, writer: Turn | undefined, isUpdate: boolean | undefined): void;
  /** A late write has turned `reading` into the newest state, which is about to be merged with the committed one. */
  rebasing(cause: Cause, reading: Reading): void;
  /** A class store has called `sendAction` while none of its handlers was running. */
  sentOutside?(): void;
}

/** A state that views read in place of the real one. */
export type Shown = Pick<Store, "committed" | "origin">;

/** What one store does in a cycle. */
export interface Route {
  readonly store: Store;
  /** Returns what a handler does: the events to fire, or a promise of them. */
  readonly run: (turn: Turn) => unknown;
  /** The name of the action that it runs, if it runs one. */
  readonly action?: string;
  /** The list in the engine's `routes` that it was entered in. */
  peers?: Route[];
}

/** Each store's first error in a cycle, by id, in the order in which they came. */
export type Failures = Map<string, unknown>;

/** What the turns of a cycle are answering. */
export interface Step {
  /** The name that errors and observers show. */
  readonly type: string;
  /** If a store's helper has sent it, that store's route. */
  readonly via?: Route;
}

/** Where a cycle's change comes from, as the job that starts it says. Unless it has `steps`, it is the only step. */
export interface Cause extends Step {
  readonly origin: Origin;
  /** Tells the sender, after the commit or rollback and in the same tick as the subscribers. */
  readonly settle?: (failures: Failures | undefined) => void;
  /** For observers: the records of the cycles that this one takes back. */
  readonly takesBack?: readonly CycleRecord[] | undefined;
  /**
   * Gives the sender the cycle's record, before any observer gets it. There is a record only if the cycle is observed.
   */
  readonly tellSender?: ((record: CycleRecord) => void) | undefined;
  readonly steps?: readonly (readonly [step: Step, payload: unknown, ...unknown[]])[];
  /**
   * Called when all turns of a step have ended. It gives the cycle the next step and its turns, and returns true; or
   * else one ended turn for each store of any step, and returns false.
   */
  readonly advance?: (cycle: Cycle) => boolean;
}

/** An action or a transaction, ready to be sent with any payload. */
export interface Sendable extends Cause, Pick<Job, "start"> {
  readonly engine: Engine;
}

/** One change, all or nothing, from its first handler to its last subscriber. */
export interface Cycle {
  readonly engine: Engine;
  readonly cause: Cause;
  step: Step;
  payload: unknown;
  /** The queue's `depth` when it started. */
  readonly depth: number;
  /** The step's turns are a list, in registration order: an array would cost a synchronous action a tenth more. */
  firstTurn: Turn | undefined;
  /** How many async turns have yet to finish. */
  pending: number;
  hooks: CycleHooks | undefined;
  failures?: Failures;
  /** Set once it has been ended ahead of its handlers. What they write or send from then on is discarded. */
  abandoned?: boolean;
  /** Made at the first `For`. */
  turnsById?: Map<string, Turn>;
}

/** One store's part in one step. */
export interface Turn {
  readonly cycle: Cycle;
  readonly route: Route;
  readonly store: Store;
  readonly nextTurn: Turn | undefined;
  done: boolean;
  result: unknown;
  /** The turns that it has had to wait for. */
  awaited?: Turn[];
  /** The errors of other stores that its `For` has rejected with. They are not its own, should it throw them. */
  inherited?: unknown[];
  /** Made for the first turn that waits for this one. */
  finished?: Promise<void>;
  resume?: () => void;
}

/** Called as a cycle starts, before its first turn. It returns the hooks by which it follows that one cycle. */
export type Monitor = (cycle: Cycle) => CycleHooks;

/** The points in a cycle at which a monitor is called, in order. A hook must not throw. */
export interface CycleHooks {
  /** The cycle has the turns of a step, and none has started. */
  stepStarted?(): void;
  turnStarted?(turn: Turn): void;
  /** A running handler has called `For`, and got this promise. */
  turnWaits?(turn: Turn, ids: string[], wait: Promise<void>): void;
  /** The handler has returned or thrown, or its promise has settled. */
  turnEnded?(turn: Turn): void;
  /** Some turns are async, so the cycle now holds the queue. It is called once at most. */
  cyclePaused?(): void;
  /** After the commit or rollback, before any subscriber or error handler. */
  cycleEnded?(): void;
}
