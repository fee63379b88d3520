import type { Route, Store } from "../engine/model.js";
import { onlyRoute } from "../engine/routes.js";
import { readState } from "../engine/state.js";

export type States = Readonly<Record<string, unknown>>;

export type Update = (state: unknown) => unknown;

/** How `restore` and `load` write: past the definition's own `nextState`, and firing `All`. */
export const assign = (store: Store, update: Update): Route[] =>
  onlyRoute(store, () => {
    store.state = update(readState(store));
  });
