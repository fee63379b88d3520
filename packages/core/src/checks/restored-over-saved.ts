import type { Monitor, Store } from "../engine/model.js";
import { now } from "../host.js";
import type { Warn } from "./warn.js";

/** A restore that comes this soon after a load is part of starting up, and nothing that a user has asked for. */
const START_UP = 2000;

const describe = ({ id }: Store): string =>
  `Store "${id}" had the data that persist() had just loaded replaced by restore(), which will be saved over it. ` +
  "For a server's state, call dispatcher.hydrate() instead. If the change is meant, name it: restore(states, { type }).";

/** Warns when a plain `restore` overwrites saved data as a page starts. */
export function checkRestoreOverSaved(warn: Warn): Monitor {
  const loadedAt = new WeakMap<Store, number>();
  const isStarting = (store: Store): boolean =>
    store.listeners.newer === store.listeners || now() - loadedAt.get(store)! < START_UP;

  return ({ cause: { origin, type } }) => ({
    turnEnded({ store }) {
      if (origin === "saved") loadedAt.set(store, now());
      if (type !== "@restore" || store.origin !== "saved" || Object.is(store.state, store.committed)) return;
      if (isStarting(store)) warn("restored-over-saved", [store.id], () => describe(store));
    },
  });
}
