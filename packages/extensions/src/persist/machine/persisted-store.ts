// What is known of a store from one call of `persist` to the next: its defaults, and which keys' data it holds.
//
// Example: a store is saved under "ann", that call is turned off, and the next call names "bob". The state still holds
// Ann's data, so "ann" is a former key, and its fields go back to what `init` gives before "bob" is read.
import { initialStateOf, serverStateOf } from "lumenflux";
import type { Store } from "../../shared/values.js";
import { overlap } from "../data/pick.js";
import { applySavedData } from "../data/saved-data.js";
import type { Defaults, Update } from "../data/types.js";
import { andThen, type MaybeAsync } from "../maybe-async.js";
import { committedState, type Settings } from "../settings.js";
import { isSameStorage } from "../storages/built-in.js";

/** Each call of `persist` is known here by its settings. */
export class PersistedStore {
  readonly #store: Store;
  /** The names of the `classes` of all calls, by prototype. After a hot reload, the state holds older instances. */
  readonly classNames = new Map<unknown, string>();
  readonly activeCalls = new Set<Settings>();
  /** The ended calls whose data is still in the state, each with the server's state that its user had. */
  readonly #endedKeys = new Map<Settings, object | undefined>();
  #defaults: Defaults | undefined;
  /** The server's state when the defaults were set. */
  #server: object | undefined;

  constructor(store: Store) {
    this.#store = store;
  }

  /** The state at the first call, until a server sends another. By a later call, the state holds saved data. */
  defaults(state: unknown): Defaults {
    const server = serverStateOf(this.#store);
    if (!this.#defaults) this.#defaults = { state, isFromServer: !!server };
    else if (server && server !== this.#server) this.#defaults = { state: server.state, isFromServer: true };
    this.#server = server;
    return this.#defaults;
  }

  /** A server's state may have been the former user's, so it is no default after a reset. */
  reset(state: unknown): void {
    this.#defaults = { state, isFromServer: false };
  }

  /** Replaces an earlier call for the same key and storage. The same key in another storage is another user's. */
  addKey(settings: Settings): void {
    for (const other of [...this.activeCalls, ...this.#endedKeys.keys()]) {
      if (other.key !== settings.key) continue;
      const isReplaced = isSameStorage(other.storage, settings.storage, this.activeCalls.has(other));
      this.endKey(other);
      if (isReplaced) this.#endedKeys.delete(other);
    }
    this.activeCalls.add(settings);
  }

  endKey(settings: Settings): void {
    if (this.activeCalls.delete(settings)) this.#endedKeys.set(settings, serverStateOf(this.#store));
  }

  /** The ended calls whose data would pass to this call's key. */
  formerKeys(settings: Settings): Settings[] {
    const committed = committedState(settings);
    if (!committed) return [];
    const states = [committed.state, (this.#defaults ?? committed).state];
    return [...this.#endedKeys.keys()].filter((other) => states.some((state) => overlap(other, settings, state)));
  }

  /** Gives the update that takes the former keys' data out of the state. It is async if `init` is. */
  clearFormerKeys(settings: Settings): MaybeAsync<Update> {
    const former = this.formerKeys(settings);
    const server = serverStateOf(this.#store);
    const isFromServer = !!server && former.every((other) => this.#endedKeys.get(other) !== server);
    const clearTo = (first: unknown): Update => {
      this.#defaults = { state: first, isFromServer };
      this.#server = server;
      for (const other of former) this.#endedKeys.delete(other);
      const clear = (state: unknown, other: Settings): unknown =>
        applySavedData(other, first, state, { part: other.pick ? {} : first, removed: [] });
      return (state) => former.reduce(clear, state);
    };
    return isFromServer ? clearTo(server.state) : andThen(initialStateOf(this.#store), clearTo);
  }
}

/** Keyed by `store.ready`, which a store shares with a spread copy of it. A class store has no `ready`. */
const persistedStores = /* @__PURE__ */ new WeakMap<object, PersistedStore>();

export function persistedStoreOf(store: Store): PersistedStore {
  const identity = store.ready ?? store;
  if (!persistedStores.has(identity)) persistedStores.set(identity, new PersistedStore(store));
  return persistedStores.get(identity)!;
}
