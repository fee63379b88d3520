// How a store's state gets out: reads and notifications.
import { storeError } from "../errors.js";
import type { Store } from "./model.js";

export const readState = (store: Store): unknown => {
  if (store.unready) throw store.unready;
  return store.state;
};

export const readSnapshot = (store: Store): unknown => (store.shown ?? store).committed;

/** The events that a handler's return value names, in order, after `All`. */
export const eventsOf = (result: unknown): Set<unknown> => new Set(["All", result].flat());

export const declares = ({ events }: Store, event: unknown): boolean =>
  !events || Object.values<unknown>(events).includes(event);

/** Fires the events that a handler's return value asks for, to the listeners up to `newest`. */
export const notify = (store: Store, result: unknown, newest: number, type?: string): void => {
  if (result === undefined) emit(store, "All", newest);
  else if (result !== null) {
    for (const event of eventsOf(result)) {
      if (declares(store, event)) emit(store, event, newest);
      else {
        const name = typeof event === "string" ? event : typeof event;
        const problem = `in "${type}" returned undeclared event "${name}" (declared: ${Object.values(store.events!).join(", ")})`;
        store.engine.reportError(store.id, storeError(store.id, problem));
      }
    }
  }
};

export const emit = (store: Store, event: unknown, newest: number): void => {
  const ring = store.listeners;
  for (let listener = ring.newer; listener !== ring && listener.order <= newest; listener = listener.newer) {
    const { callback } = listener;
    try {
      if (listener.event === event) callback(readSnapshot(store));
    } catch (error) {
      store.engine.reportError(store.id, error);
    }
  }
};
