// A cycle as the panel knows it. Times are in milliseconds; those within a cycle count from its start.
import type { Value } from "../values/value.js";

export const CYCLE_KINDS = ["action", "nextState", "restore", "init"] as const;

/** The longest type, id or event name that is kept. */
export const MAX_NAME = 500;

/** A cycle that holds the queue for longer is flagged. */
export const SLOW_MS = 1000;

export const DEFAULT_LIMIT = 1000;
export const MAX_LIMIT = 10_000;

/** How many cycles to keep, given what was asked for. */
export const toLimit = (asked: unknown): number =>
  typeof asked === "number" && asked >= 1 ? Math.min(Math.floor(asked), MAX_LIMIT) : DEFAULT_LIMIT;

export interface Span {
  start: number;
  duration: number;
}

export interface StoreRun extends Span {
  id: string;
  handler: string;
  waits: (Span & { ids: string[] })[];
  events: string[];
  subscribers: number;
  failed: boolean;
  /** Whether the state is another object or value than before. */
  replaced: boolean;
}

export interface CycleValues {
  payload: Value;
  error: Value;
  /** One for each of the cycle's stores, in their order. */
  states: { before: Value; after: Value }[];
}

export interface Cycle {
  /** Counts up from 1. */
  readonly id: number;
  readonly kind: (typeof CYCLE_KINDS)[number];
  readonly type: string;
  /** When it began, since 1970. */
  readonly time: number;
  readonly duration: number;
  readonly failed: boolean;
  readonly stores: StoreRun[];
  /** May be captured only when first read, so read it only to show or send it. */
  readonly values: CycleValues;
}

/** The stores' states before and after one cycle, or a pause in recording. */
export interface Transition<State> {
  id: number;
  stores: readonly { id: string; before: State; after: State }[];
}

/** The state, just after the transition with this id, of each store that any of the transitions touches. */
export function statesAfter<State>(transitions: readonly Transition<State>[], id: number): Map<string, State> {
  const states = new Map<string, State>();
  for (const transition of transitions) {
    for (const store of transition.stores) {
      if (transition.id <= id) states.set(store.id, store.after);
      else if (!states.has(store.id)) states.set(store.id, store.before);
    }
  }
  return states;
}
