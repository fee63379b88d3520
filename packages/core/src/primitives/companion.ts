// A companion is a store that an extension keeps beside some of the user's stores. Because it is a store, it commits in
// the same cycle as they do, and time travel and the devtools see it. Only its extension changes it.
import { askCopies } from "../copies.js";
import type { Route, Store } from "../engine/model.js";
import { createError, storeError } from "../errors.js";
import { addStore, findStore, storeOf } from "../store/register.js";
import type { Source, Subscription } from "../types/source.js";
import { ignore } from "../values.js";
import { createAction, send } from "../work/action.js";
import { onReset } from "../work/reset.js";

export interface StoreSource<State = unknown> extends Source<State> {
  readonly id: string;
  getState(): State;
  unregister(): void;
}

/** A store's wrapper, which a class store has too. */
export function wrapperOf(store: object): StoreSource {
  if (!findStore(store) && askCopies((copy) => copy.dispatcherOf(store))) {
    throw createError("other-copy", "An outbox takes only the stores of its own copy of Lumenflux");
  }
  return storeOf(store).wrapper as StoreSource;
}

/**
 * Registers a companion for these stores of one dispatcher. Its actions wait while any of them is loading. `restore`
 * and `hydrate` pass over it, and in a render that hydrates it has its first state.
 *
 * @param name - Its id, to which a number is added if that is taken.
 */
export function addCompanion<State>(wrappers: readonly object[], name: string, first: State): StoreSource<State> {
  const { engine } = storeOf(wrappers[0]!);
  const stranger = wrappers.map(storeOf).find((store) => store.engine !== engine);
  if (stranger)
    throw storeError("other-dispatcher", stranger.id, "is on another dispatcher than the first in its list");
  let id = name;
  for (let number = 2; engine.storesById.has(id); number++) id = `${name}-${number}`;
  const wrapper = addStore(engine, { id, init: () => first, actions: {} });
  const companion = storeOf(wrapper);
  companion.isCompanion = true;
  // A snapshot that was restored earlier may have reserved another state for this id.
  companion.state = companion.committed = first;

  const isAny = (test: (store: Store) => unknown): boolean => wrappers.map(storeOf).some(test);
  const server = { state: first };
  const computed: Pick<Store, "holds" | "server"> = {
    get holds() {
      return Number(isAny((store) => store.holds));
    },
    get server() {
      return isAny((store) => store.server) ? server : undefined;
    },
  };
  for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(computed))) {
    Object.defineProperty(companion, key, { ...property, set: ignore });
  }
  return wrapper as StoreSource<State>;
}

/** Sends an action whose handler is `update`, which gives the companion's next state. Observers see the `payload`. */
export function sendUpdate<State>(
  companion: StoreSource<State>,
  type: string,
  payload: unknown,
  update: (state: State) => State,
): void {
  const store = storeOf(companion);
  const route: Route = { store, action: type, run: () => void (store.state = update(store.state as State)) };
  route.peers = [route];
  send(createAction(store.engine, type, route), payload);
}

/** The state of the last commit, whatever time travel shows and whatever the running cycle has written. */
export const committedStateOf = <State>(store: StoreSource<State>): State => storeOf(store).committed as State;

// These two do what the dispatcher's `report` and `onReset` do, without bringing that class into a bundle.

export const reportFrom = (store: StoreSource, error: unknown): void =>
  storeOf(store).engine.reportError(store.id, error);

export const onResetOf = (store: StoreSource, handler: () => void): Subscription =>
  onReset(storeOf(store).engine, handler);
