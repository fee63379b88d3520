// The two ways to read a store.
import type { Store } from "./model.js";

/** What handlers read: the newest state, with the running cycle's writes. */
export function readState(store: Store): unknown {
  if (store.unready) throw store.unready;
  store.hooks?.stateRead();
  return store.state;
}

/** What views read. */
export const readSnapshot = (store: Store): unknown => (store.previewed ?? store.loaded ?? store).committed;
