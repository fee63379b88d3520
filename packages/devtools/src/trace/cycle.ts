// A cycle as the panel knows it. Times are in milliseconds; those within a cycle count from its start.
import type { Origin } from "lumenflux";
import type { Diff } from "../diffs/change.js";
import { clip, type Value } from "../values/value.js";
import type { OutboxRun } from "./mutations.js";

/** The longest type, id or event name that is kept. */
export const MAX_NAME = 500;

export const toName = (name: unknown): string => clip(String(name), MAX_NAME);

/** The most steps that a transaction may bring, and the most types of steps that it left out. */
export const MAX_STEPS = 200;
export const MAX_OTHER_TYPES = 200;

/** The most cycles that one is known to take back. */
export const MAX_TAKEN_BACK = 100;

/** The most names of elements that are kept for one store in one cycle. */
export const MAX_AUDIENCES = 200;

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

/** One run of a store's handler. */
export interface TurnRun extends Span {
  id: string;
  handler: string;
  waits: (Span & { ids: string[] })[];
  failed: boolean;
}

/** The elements of one name that listen to a store. */
export interface Audience {
  /** A tag or a React component in angle brackets, or the class of a host that is neither. */
  name: string;
  events: string[];
  count: number;
}

/** Those that heard a cycle's events. */
export interface Reached extends Audience {
  /** How many of them got a new value. */
  updated: number;
}

/** A store's part in a whole cycle. In a transaction, it spans all of that store's turns. */
export interface StoreRun extends TurnRun {
  events: string[];
  subscribers: number;
  /** Empty too where an earlier Lumenflux recorded it. */
  elements: Reached[];
  /** Whether the state is another object or value than before. */
  replaced: boolean;
}

/** One action of a transaction. One that never ran has no stores. */
export interface StepRun {
  /** Its place among all of the transaction's steps, from 1. */
  number: number;
  type: string;
  duration: number;
  stores: TurnRun[];
}

export interface Transaction {
  /** How many steps it has. */
  count: number;
  /** How many of them ran. If the cycle failed, the last of those failed it. */
  ran: number;
  /** Those that are kept, in order. The last that ran is always among them. */
  steps: StepRun[];
  /** The types that only the other steps have. */
  otherTypes: string[];
}

export function outcomeOfStep(number: number, ran: number, rolledBack: boolean): "ran" | "failed" | "never ran" {
  if (number > ran) return "never ran";
  return rolledBack && number === ran ? "failed" : "ran";
}

export interface StateValues {
  readonly before: Value;
  readonly after: Value;
  /** Between the real states. Without one, the captures are compared. */
  readonly diff: Diff | undefined;
  /** Whether reading `diff` would compare two large states. */
  readonly isDiffCostly?: boolean;
}

export interface CycleValues {
  payload: Value;
  error: Value;
  /** One for each of the cycle's stores, in their order. */
  states: StateValues[];
  /** One for each kept step of a transaction, in their order. */
  stepPayloads: Value[];
}

export interface Cycle {
  /** Counts up from 1. */
  readonly id: number;
  /** `undefined` for a `restore` or `load` that an earlier Lumenflux recorded. */
  readonly origin: Origin | undefined;
  readonly type: string;
  /** When it began, since 1970. */
  readonly time: number;
  readonly duration: number;
  readonly failed: boolean;
  readonly stores: StoreRun[];
  readonly transaction: Transaction | undefined;
  /** The ids of the cycles that it takes back, if any of those was recorded. */
  readonly takesBack: readonly number[] | undefined;
  /** The outboxes whose mutations it has made or moved on, if there are any. */
  readonly outboxes: readonly OutboxRun[] | undefined;
  /** May be captured only when first read, so read it only to show or send it. */
  readonly values: CycleValues;
}

/** For the id of each cycle that was taken back, the id of the one that did it. */
export type Takers = ReadonlyMap<number, number>;

export function findTakeBacks(cycles: readonly Cycle[]): Takers {
  const takers = new Map<number, number>();
  for (const { id, takesBack, failed } of cycles) {
    if (takesBack && !failed) for (const taken of takesBack) takers.set(taken, id);
  }
  return takers;
}

/** The stores' states before and after one cycle, or a pause in recording. */
export interface Transition<State> {
  id: number;
  stores: readonly { id: string; before: State; after: State }[];
}

/** It reads the values of every cycle. */
export const transitionsOf = (cycles: readonly Cycle[]): Transition<Value>[] =>
  cycles.map(({ id, stores, values }) => ({
    id,
    stores: stores.map((store, index) => ({ id: store.id, ...values.states[index]! })),
  }));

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
