// A store's life: created, added, initialised, removed.
import { storeError } from "../errors.js";
import { handled, ignore, isThenable } from "../values.js";
import type { Engine, Job, Store } from "./model.js";
import { createTask, enqueueFirst } from "./queue.js";
import { report } from "./report.js";
import { addRoutes, removeRoutes } from "./routes.js";
import { createStoreJob } from "./turn.js";

let generatedIds = 0;

export function createStore(engine: Engine, init: () => unknown, id = `store#${++generatedIds}`): Store {
  if (engine.stores.has(id)) throw storeError(id, "is already registered");
  return {
    engine,
    id,
    init,
    state: undefined,
    committed: undefined,
    holds: 0,
    routes: new Map(),
    listeners: new Map(),
  };
}

export const isRegistered = (store: Store): boolean => store.engine.stores.get(store.id) === store;

/** Runs `init` and makes the store reachable. If `init` throws, the engine is as it was. */
export function addStore(store: Store): void {
  store.engine.onAdd?.(store);
  const first = store.init();
  if (isThenable(first)) store.ready = handled(awaitInit(store, first));
  else store.state = store.committed = first;
  store.engine.stores.set(store.id, store);
  addRoutes(store);
}

async function awaitInit(store: Store, first: PromiseLike<unknown>): Promise<void> {
  const { engine, id } = store;
  store.unready = storeError(id, "is not ready: await its ready");
  store.holds++;
  let announcement!: Job;
  try {
    // Set outside the queue, because the running cycle may be awaiting `ready`.
    store.state = store.committed = await first;
    store.unready = undefined;
    announcement = createStoreJob(store, "init", undefined, ignore);
  } catch (error) {
    store.unready = storeError(id, "failed in init", { cause: error });
    announcement = createTask(engine, () => {
      // Its `dispatchHandler` would otherwise fail the actions of every other store.
      if (store.fallback && isRegistered(store)) {
        removeRoutes(store);
        store.fallback = undefined;
        addRoutes(store);
      }
      report(engine, id, error);
    });
    throw error;
  } finally {
    store.holds--;
    enqueueFirst(engine, announcement);
  }
}

export function removeStore(store: Store): void {
  const remove = (): void => {
    if (!isRegistered(store)) return;
    store.engine.stores.delete(store.id);
    store.listeners.clear();
    removeRoutes(store);
  };
  enqueueFirst(store.engine, createTask(store.engine, remove));
}
