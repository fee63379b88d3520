// The records that the engine's functions share. None of them is public.
import type { Dispatcher } from "../dispatcher.js";
import type { TAwaitFor } from "../types/handler.js";
import type { Failure } from "../types/source.js";
import type { Turn } from "./turn.js";

/**
 * A queue and its stores. `Dispatcher` is its public face, kept apart so that a program which only calls
 * `registerStore` bundles none of that class.
 */
export interface Engine {
  /** By id, in registration order. */
  stores: Map<string, Store>;
  /** Who handles each declared action type, in registration order. */
  routes: Map<string, Route[]>;
  /** Who handles every other type. */
  fallbacks: Route[];
  errorHandlers: Set<(failure: Failure) => void>;
  head?: Job | undefined;
  tail?: Job | undefined;
  /** True from the start of a cycle until the queue has stopped. */
  busy: boolean;
  /** The `depth` of the job whose handlers or subscribers are on the call stack, or 0. */
  depth: number;
  /** Counts notifications, so that one can pass over the subscribers added during it. */
  round: number;
  dispatcher?: Dispatcher;
  /** Runs before a new store's `init`. */
  onAdd?: (store: Store) => void;
  /** Runs before a cycle's first handler. Observers and timeouts wrap the job's turns here. */
  onCycle?: ((job: Job) => void) | undefined;
  onIdle?: (() => void) | undefined;
}

export type Handler = (this: Turn, payload: unknown, For: TAwaitFor) => unknown;

export interface Route {
  store: Store;
  /** The handler's name, for observers. */
  name: string;
  handler: Handler;
}

export interface Listener {
  callback: (state: unknown) => void;
  /** The engine's `round` when it was added. */
  since: number;
}

export interface Store {
  engine: Engine;
  id: string;
  init: () => unknown;
  /** The newest state. It differs from `committed` only during a cycle. */
  state: unknown;
  committed: unknown;
  /** What views read instead, during a preview. */
  shown?: { committed: unknown } | undefined;
  /** Why there is no state: `init` is pending or has failed. */
  unready?: Error | undefined;
  /** While above 0, a job that involves this store waits at the head of the queue. */
  holds: number;
  ready?: Promise<void>;
  /** By action type. */
  routes: Map<string, Route>;
  fallback?: Route | undefined;
  events?: Readonly<Record<string, string>>;
  /** The names that a handler may return. A class store declares none and may return any. */
  eventNames?: unknown[];
  /** By event name. */
  listeners: Map<unknown, Set<Listener>>;
  /** The definition's own `nextState`. */
  write?: ((this: Turn, next: unknown, merge?: boolean) => void) | undefined;
  /** Its part in the running cycle. */
  turn?: Turn | undefined;
  /** A turn that timed out and whose handler has still not returned. */
  overdue?: Turn | undefined;
  /** Set between two runs of a hot module: takes the definition that would otherwise be a duplicate. */
  replace?: ((definition: Definition) => object) | undefined;
  definition?: Definition;
}

/** A store definition with its types erased. */
export interface Definition {
  id?: string;
  init: () => unknown;
  actions: Record<string, Handler>;
  events?: Record<string, string>;
  localActions?: boolean;
  mappedActions?: Record<string, string>;
  dispatchHandler?: Handler;
  nextState?: Store["write"];
}

/** A place in the queue, which then serves as the state of its cycle. */
export interface Job {
  type: string;
  payload: unknown;
  /** Set for a cycle that no action started. */
  kind?: "init" | "nextState" | "restore";
  /** Replaces the lookup by `type`. */
  routes?: Route[];
  /** Runs between two cycles, instead of one. */
  task?: () => void;
  /** Its position in a chain of actions that sent each other. */
  depth: number;
  /** The cycle that sent it with `this.sendAction`. If that fails, this job is dropped. */
  sender?: Job | undefined;
  next: Job | undefined;
  turns: Turn[];
  /** How many async handlers have yet to finish. */
  pending: number;
  failures: Failure[] | undefined;
  /** Runs after the commit or rollback, before any subscriber. */
  onEnd?: (() => void) | undefined;
}
