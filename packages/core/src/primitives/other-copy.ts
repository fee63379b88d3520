// A dispatcher may be of another copy of Lumenflux, and of another release, whose engine this copy cannot reach. For
// such a dispatcher, the primitives are made from the public API here.
import type { Dispatcher } from "../dispatcher.js";
import type { StoreObserver } from "../engine/model.js";
import type { CycleRecord } from "../types/record.js";
import type { States } from "../work/assign.js";

export type IsOwn = (record: CycleRecord) => boolean;

export interface OwnRestore {
  readonly isOwn: IsOwn;
  readonly send: () => Promise<void>;
}

/** A `restore` whose function gives no states starts no cycle. */
export const runInOtherQueue = (dispatcher: Dispatcher, type: string, task: () => void): void =>
  void dispatcher.restore(() => void task(), { type });

/** The record of a `restore` has the very object of states as its payload. */
export function prepareOtherRestore(
  dispatcher: Dispatcher,
  getStates: () => States | undefined,
  options: Parameters<Dispatcher["restore"]>[1],
): OwnRestore {
  let states: States | undefined;
  return {
    isOwn: ({ payload }) => !!states && payload === states,
    send: () => dispatcher.restore(() => (states = getStates()), options),
  };
}

/**
 * Recognises the transaction that is queued next: it is the first record for which the result is true. Only a load can
 * come between two jobs that are queued together, and a load has no `steps`.
 */
export function recogniseNextTransaction(dispatcher: Dispatcher, type: string): IsOwn {
  let isNext = false;
  runInOtherQueue(dispatcher, type, () => (isNext = true));
  return (record) => isNext && !!record.steps;
}

/** Observes every cycle, and passes on those of these stores. Returns the function that stops it. */
export function observeOtherStores(
  dispatcher: Dispatcher,
  stores: readonly { readonly id: string }[],
  observer: StoreObserver,
): () => void {
  const involves = (record: CycleRecord): boolean =>
    record.stores.some(({ id }) => stores.some((store) => store.id === id)) || !!record.takesBack?.some(involves);
  const subscription = dispatcher.observe((record) => {
    // Nothing tells of an unregistration, so the observer checks each time.
    observer.storeUnregistered();
    if (involves(record)) observer.cycleRecorded(record);
  });
  return () => subscription.off();
}
