// The records that the engine's functions share. None of them is public.
import type { Dispatcher } from "../dispatcher.js";
import type { TAwaitFor } from "../types/handler.js";
import type { Failure } from "../types/source.js";
import type { Listener } from "./listeners.js";
import type { Turn } from "./turn.js";

/**
 * A queue and its stores. `Dispatcher` is its public face, kept apart so that a program which only calls
 * `registerStore` bundles none of that class.
 */
export interface Engine {
  /** By id, in registration order. */
  storesById: Map<string, Store>;
  /**
   * Who handles each action type, in registration order. A list is changed in place, and leaves the table when it is
   * empty. Under `null` is `fallbacks`.
   */
  routeTable: Map<string | null, Route[]>;
  /** The `dispatchHandler`s, in registration order. */
  fallbacks: Route[];
  /** Takes every error, and never throws. `depth` is that of the cycle that failed. */
  reportError: (owner: string, error: unknown, depth?: number) => void;
  /** Queues a job, which on an idle engine runs before this returns. */
  send: (type: Job["type"], payload?: unknown, via?: Route, options?: JobOptions) => void;
  dispatcher?: Dispatcher;
  /** Runs before a new store's `init`, and may give another one in its place. */
  onAdd?: (store: Store) => Pick<Definition, "init"> | undefined;
  /** Runs before a cycle's first handler. Observers and timeouts wrap the job's turns here. */
  onCycle?: (job: Job) => void;
}

export type Handler = (this: Turn, payload: unknown, For: TAwaitFor) => unknown;

export interface Route {
  store: Store;
  handle: Handler;
  /** The name of the action and the type that it answers to, if the handler is one. */
  action?: string;
  type?: string;
  /** The list in the `routeTable` that it was entered in. */
  peers?: Route[];
}

export interface Store {
  engine: Engine;
  id: string;
  /** Rises with each registration. */
  order: number;
  definition: Definition;
  /** The newest state. It differs from `committed` only during a cycle. */
  state: unknown;
  committed: unknown;
  /** What views read instead, during a preview. */
  shown?: { committed: unknown };
  /** Why there is no state: `init` is pending or has failed. */
  unready?: Error;
  ready?: Promise<void>;
  /** While above 0, a job that involves this store waits at the head of the queue. */
  holds: number;
  removed: boolean;
  /** Its entries in the engine's `routeTable`. */
  ownRoutes: Map<string | null, Route>;
  /** With `All`. A class store declares none, and may return any. */
  events?: Readonly<Record<string, string>>;
  listeners: Listener;
  /** Set between two runs of a hot module: takes the definition that would otherwise be a duplicate. */
  replace?: (definition: Definition) => object;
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
  nextState?: (this: Turn, next: unknown, merge?: boolean) => void;
}

export interface JobOptions {
  /** Who takes part, in a cycle that no action started. */
  only?: Route[];
  /** Puts it at the head of the queue, to run straight after the running cycle. */
  first?: boolean;
  /** Lets it run while its store is held: the hold is for actions, and waiting would block other stores' too. */
  unheld?: boolean;
  /** Runs after the commit or rollback, before any subscriber. */
  onEnd?: (job: Job) => void;
  /** The cycle that sent it with `this.sendAction`. If that fails, this job is dropped. */
  sender?: Pick<Job, "depth" | "failures">;
  /** Set by `restore` and `load`, whose callers choose the `type`. */
  restoring?: boolean;
}

/** A place in the queue, which then serves as the state of its cycle. */
export interface Job {
  /** Absent for a task: work between two cycles, which observers are not told of. */
  type: string | undefined;
  payload: unknown;
  /** The route of the action helper that sent it, whose `peers` save the lookup by `type`. */
  via: Route | undefined;
  options: JobOptions | undefined;
  /** Its position in a chain of actions that sent each other. */
  depth: number;
  /** The job behind it in the queue. */
  behind: Job | undefined;
  firstTurn: Turn | undefined;
  /** Made at the first `For`. */
  turnsById?: Map<string, Turn>;
  failures?: Failure[];
}
