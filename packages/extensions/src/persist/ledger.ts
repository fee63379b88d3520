// What is known of a store from one call of `persist` to the next: its defaults, and which keys' data it holds.
import { initialStateOf, serverStateOf, type Dispatcher } from "lumenflux";
import type { Store } from "../shared/values.js";
import type { Defaults } from "./baseline.js";
import { checks } from "./checks.js";
import { andThen, type MaybeAsync } from "./maybe-async.js";
import { overlap } from "./pick.js";
import { merge } from "./saved.js";
import type { Claim, Settings } from "./settings.js";
import { databases, isWebStorage } from "./storage.js";
import type { PersistStorage } from "./types.js";

/** Whether the same key in this storage means the same user's data. */
function isSamePlace(former: Claim, storage: PersistStorage): boolean {
  const [one, other] = [databases.get(former.storage), databases.get(storage)];
  if (one && other) return one.name === other.name;
  // A hot reload makes a storage of your own anew, and does not call `off`.
  return !former.ended || former.storage === storage || (isWebStorage(former.storage) && isWebStorage(storage));
}

export class Ledger {
  readonly dispatcher: Dispatcher;
  readonly store: Store;
  readonly classNames = new Map<unknown, string>();
  readonly #claims = new Set<Claim>();
  #defaults: Defaults | undefined;
  /** The server's state when the defaults were set. */
  #server: object | undefined;

  constructor(dispatcher: Dispatcher, store: Store) {
    this.dispatcher = dispatcher;
    this.store = store;
  }

  /** In a box, and `undefined` while the store has none. `getState()` would show a running cycle's writes. */
  committed(): { state: unknown } | undefined {
    const states = this.dispatcher.snapshot();
    return Object.hasOwn(states, this.store.id) ? { state: states[this.store.id] } : undefined;
  }

  /** The state at the first call, until a server sends another. By a later call, the state holds saved data. */
  defaults(state: unknown): Defaults {
    const server = serverStateOf(this.store);
    if (!this.#defaults) this.#defaults = { state, isServers: !!server };
    else if (server && server !== this.#server) this.#defaults = { state: server.state, isServers: true };
    this.#server = server;
    return this.#defaults;
  }

  /** A server's state may have been the former user's, so it is no default after a reset. */
  reset(state: unknown): void {
    this.#defaults = { state, isServers: false };
  }

  claim(settings: Settings, storage: PersistStorage): Claim {
    const claim = { settings, storage };
    for (const other of this.#claims) {
      if (other.settings.key !== settings.key) {
        if (!other.ended) checks.secondKey?.(this.dispatcher, other, claim, this.committed()?.state);
      } else if (isSamePlace(other, storage)) this.#claims.delete(other);
      else this.end(other);
    }
    this.#claims.add(claim);
    checks.claimed?.(this.dispatcher, claim);
    return claim;
  }

  end(claim: Claim): void {
    claim.ended ??= { server: serverStateOf(this.store) };
  }

  /** The ended claims whose data would pass to this one. */
  predecessorsOf(claim: Claim): Claim[] {
    const committed = this.committed();
    if (!committed) return [];
    const states = [committed.state, (this.#defaults ?? committed).state];
    const isInTheWay = ({ settings }: Claim): boolean =>
      states.some((state) => overlap(settings, claim.settings, state));
    return [...this.#claims].filter((other) => other.ended && other !== claim && isInTheWay(other));
  }

  /** Gives the update that takes these claims' data out of the state. It is async if `init` is. */
  evict(claims: Claim[]): MaybeAsync<(state: unknown) => unknown> {
    const server = serverStateOf(this.store);
    const isServers = !!server && claims.every(({ ended }) => ended!.server !== server);
    const withFirst = (first: unknown): ((state: unknown) => unknown) => {
      this.#defaults = { state: first, isServers };
      this.#server = server;
      for (const claim of claims) this.#claims.delete(claim);
      const clear = (state: unknown, { settings }: Claim): unknown =>
        merge(settings, first, state, { part: settings.pick ? {} : first, removed: [] });
      return (state) => claims.reduce(clear, state);
    };
    return isServers ? withFirst(server.state) : andThen(initialStateOf(this.store), withFirst);
  }
}

/** By what a store shares with a spread copy of it. A class store has no `ready`. */
const ledgers = /* @__PURE__ */ new WeakMap<object, Ledger>();

export function ledgerOf(dispatcher: Dispatcher, store: Store): Ledger {
  const identity = store.ready ?? store;
  if (!ledgers.has(identity)) ledgers.set(identity, new Ledger(dispatcher, store));
  return ledgers.get(identity)!;
}
