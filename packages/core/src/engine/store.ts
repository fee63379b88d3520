// A store's life: registered, initialised, removed.
import { createError, storeError } from "../errors.js";
import { handled, ignore, isThenable } from "../values.js";
import { applyDefinition } from "./definition.js";
import { createListeners } from "./listeners.js";
import type { Definition, Engine, Store } from "./model.js";
import { readSnapshot, readState } from "./notify.js";
import { addRoutes, removeRoutes } from "./routes.js";
import { Turn } from "./turn.js";

/** The store behind each wrapper. */
export const storesByWrapper = /* @__PURE__ */ new WeakMap<object, Store>();

/** The store behind a wrapper or a handler's `this`. */
export const storeOf = (holder: object): Store => {
  const store = holder instanceof Turn ? holder.store : storesByWrapper.get(holder);
  if (!store) throw createError("Expected a registered store, or the this of a handler");
  return store;
};

let registered = 0;

/** Adds a store and returns its wrapper. If the definition is faulty or `init` throws, the engine is as it was. */
export const register = (engine: Engine, definition: Definition): object => {
  const { storesById } = engine;
  const order = ++registered;
  const { id = `store#${order}` } = definition;
  const taken = storesById.get(id);
  if (taken?.replace) return taken.replace(definition);
  if (taken) throw storeError(id, "is already registered");

  const store = {
    engine,
    id,
    order,
    holds: 0,
    removed: false,
    listeners: createListeners(),
    state: undefined,
    committed: undefined,
  } as Store;
  const members = applyDefinition(store, definition);
  const first = (engine.onAdd?.(store) ?? definition).init();
  storesById.set(id, store);
  addRoutes(store);

  const wrapper = {
    id,
    ...members,
    getState: () => readState(store),
    getSnapshot: () => readSnapshot(store),
    ready: (store.ready = handled(initialise(store, first))),
    unregister: () => removeStore(store),
  };
  storesByWrapper.set(wrapper, store);
  return wrapper;
};

const initialise = async (store: Store, first: unknown): Promise<void> => {
  if (!isThenable(first)) {
    store.state = store.committed = first;
    return;
  }
  store.unready = storeError(store.id, "is not ready: await its ready");
  store.holds++;
  let handle = ignore;
  try {
    // Set outside the queue, because the running cycle may be awaiting `ready`.
    store.state = store.committed = await first;
    store.unready = undefined;
  } catch (cause) {
    store.unready = storeError(store.id, "failed in init", { cause });
    // Its actions fail from now on. Its `dispatchHandler` stays out, or it would fail those of every other store.
    for (const [type, route] of store.ownRoutes) route.handle = () => (type === null ? null : readState(store));
    handle = () => {
      throw cause;
    };
  }
  store.holds--;
  // This cycle fires `All` or reports the error, and the call after it rejects `ready` with the error.
  store.engine.send("@init", undefined, undefined, { only: [{ store, handle }], first: true, unheld: true });
  handle();
};

/** Removes a store after the running cycle. */
export const removeStore = (store: Store): void => {
  const onEnd = (): void => {
    if (store.removed) return;
    store.removed = true;
    store.engine.storesById.delete(store.id);
    removeRoutes(store);
  };
  store.engine.send(undefined, undefined, undefined, { only: [], onEnd, first: true });
};
