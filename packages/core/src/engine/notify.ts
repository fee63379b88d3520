// From a handler's return value to the subscribers that it calls.
import { storeError } from "../errors.js";
import type { Store } from "./model.js";
import { readSnapshot } from "./state.js";

/** The events that a handler's return value names, in order, after `All`. */
export const eventsOf = (result: unknown): Set<unknown> => new Set(["All", result].flat());

/** One return value that fires the events of two. */
export const mergeResults = (one: unknown, other: unknown): unknown =>
  one === null ? other : other === null ? one : [...eventsOf([one ?? [], other ?? []].flat())];

export const declares = ({ isClass, events }: Store, event: unknown): boolean =>
  isClass || Object.values<unknown>(events).includes(event);

/** Fires the events that a handler's return value asks for, to the listeners up to `newest`. */
export function notify(store: Store, result: unknown, newest: number, type: string): void {
  if (result === undefined) return emit(store, "All", newest);
  if (result === null) return;
  for (const event of eventsOf(result)) {
    if (declares(store, event)) emit(store, event, newest);
    else reportUndeclared(store, event, type);
  }
}

function reportUndeclared({ engine, id, events }: Store, event: unknown, type: string): void {
  const name = typeof event === "string" ? event : typeof event;
  const problem = `in "${type}" returned undeclared event "${name}" (declared: ${Object.values(events).join(", ")})`;
  engine.reportError(id, storeError("undeclared-event", id, problem));
}

export function emit(store: Store, event: unknown, newest: number): void {
  const ring = store.listeners;
  for (let listener = ring.newer; listener !== ring && listener.order <= newest; listener = listener.newer) {
    const { subscriber } = listener;
    try {
      if (listener.event === event) subscriber(readSnapshot(store));
    } catch (error) {
      store.engine.reportError(store.id, error);
    }
  }
}
