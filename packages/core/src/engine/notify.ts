// How a store's state gets out: reads and subscriptions.
import { storeError } from "../errors.js";
import type { Subscription } from "../types/source.js";
import type { Listener, Store } from "./model.js";
import { report } from "./report.js";

export function readState(store: Store): unknown {
  if (store.unready) throw store.unready;
  return store.state;
}

export const readSnapshot = (store: Store): unknown => (store.shown ?? store).committed;

export function listen(
  { engine, listeners }: Pick<Store, "engine" | "listeners">,
  event: string,
  callback: Listener["callback"],
): Subscription {
  const listener = { callback, since: engine.round };
  const group = listeners.get(event) ?? new Set();
  listeners.set(event, group.add(listener));
  return { off: () => void group.delete(listener) };
}

/** The events that a handler's return value asks for, in order. */
export const eventsOf = (result: unknown): Iterable<unknown> =>
  result === null ? [] : new Set(["All", result ?? []].flat());

export const declares = (store: Store, event: unknown): boolean =>
  store.eventNames?.includes(event) ?? typeof event === "string";

export function notify(store: Store, result: unknown, type: string): void {
  if (result === undefined) return emit(store, "All");
  for (const event of eventsOf(result)) {
    if (declares(store, event)) emit(store, event);
    else {
      const name = typeof event === "string" ? event : typeof event;
      const problem = `in "${type}" returned undeclared event "${name}" (declared: ${store.eventNames?.join(", ")})`;
      report(store.engine, store.id, storeError(store.id, problem));
    }
  }
}

export function emit(store: Store, event: unknown): void {
  const group = store.listeners.get(event);
  if (!group) return;
  const state = readSnapshot(store);
  for (const { callback, since } of group) {
    try {
      if (since < store.engine.round) callback(state);
    } catch (error) {
      report(store.engine, store.id, error);
    }
  }
}
