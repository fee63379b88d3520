// The ways in which state gets into stores other than through an action.
import { lastSubscription } from "../engine/listeners.js";
import type { Engine, Job, Route, Store } from "../engine/model.js";
import { emit, readSnapshot, readState } from "../engine/notify.js";
import { createError } from "../errors.js";
import { ignore, isPlainObject } from "../values.js";

export type States = Readonly<Record<string, unknown>>;

export type Update = (state: unknown) => unknown;

/** A route that sets a store's state as it is, past the definition's own `nextState`. */
const assign = (store: Store, update: Update): Route => ({
  store,
  handle() {
    store.state = update(readState(store));
  },
});

/** Puts a cycle of these routes at the head of the queue, and settles as it does. */
const runNext = (
  engine: Engine,
  type: string,
  payload: unknown,
  only: Route[],
  sender?: Pick<Job, "depth">,
): Promise<void> =>
  new Promise((resolve, reject) => {
    const onEnd = ({ failures }: Job): void => (failures ? reject(failures[0]!.error) : resolve());
    engine.send(type, payload, undefined, { only, onEnd, first: true, unheld: true, sender, restoring: true });
  });

/** Runs a task between two cycles, ahead of the queue, as soon as none of these stores is held. */
function runTask(engine: Engine, task: (job: Job) => void, stores: Store[] = []): void {
  const only = stores.map((store) => ({ store, handle: () => null }));
  engine.send(undefined, undefined, undefined, { only, onEnd: task, first: true });
}

/** `keep` takes the state of an id that has no store. */
export function restore(
  engine: Engine,
  source: States | (() => States | undefined),
  type: string,
  keep: (id: string, state: unknown) => void,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const plan = ({ depth, failures }: Job): void => {
      if (failures) return reject(failures[0]!.error);
      try {
        const states = typeof source === "function" ? source() : source;
        if (states === undefined && source) return resolve();
        if (!isPlainObject(states)) throw createError("restore() takes an object of states by store id");
        const ids = Object.keys(states);
        const stores = ids.flatMap((id) => engine.storesById.get(id) ?? []);
        // States worked out before an `init` or a `load` has finished would overwrite what it brings.
        if (stores.some((store) => store.holds)) return runTask(engine, plan, stores);
        for (const id of ids) if (!engine.storesById.has(id)) keep(id, states[id]);
        const routes = stores.map((store) => assign(store, () => states[store.id]));
        // The cycle takes this task's place in a chain of actions, not the next one.
        resolve(runNext(engine, type, states, routes, { depth: depth - 1 }));
      } catch (error) {
        engine.reportError("dispatcher", error);
        reject(error);
      }
    };
    engine.send(undefined, undefined, undefined, { only: [], onEnd: plan });
  });
}

/** The load of each store whose cycle is queued. A second one waits for it, or it would go in ahead. */
const queuedLoads = /* @__PURE__ */ new WeakMap<Store, Promise<unknown>>();

export async function load(store: Store, source: Update | PromiseLike<Update>, type: string): Promise<void> {
  const { engine } = store;
  let update = source as Update;
  if (typeof source !== "function" || store.unready || queuedLoads.has(store)) {
    store.holds++;
    try {
      // A failed `init` has been reported already, and fails the cycle below.
      [update] = await Promise.all([source, store.ready?.catch(ignore)]);
      while (queuedLoads.has(store)) await queuedLoads.get(store);
    } catch (error) {
      store.holds--;
      runTask(engine, () => engine.reportError(store.id, error));
      throw error;
    }
    store.holds--;
  }

  let early: { from: unknown; committed: unknown } | undefined;
  let started = false;
  const route = assign(store, (state) => {
    started = true;
    if (store.shown === early) store.shown = undefined;
    return early && Object.is(early.from, state) ? early.committed : update(state);
  });
  const outcome = runNext(engine, type, undefined, [route]);
  if (!started)
    queuedLoads.set(
      store,
      outcome.catch(ignore).then(() => queuedLoads.delete(store)),
    );
  // A slow action that is running must not make a first render miss the loaded state.
  if (!started && !store.shown && !store.unready && !store.removed) {
    try {
      early = { from: store.committed, committed: update(store.committed) };
      store.shown = early;
    } catch {
      // The cycle calls `update` again, and reports the error.
    }
  }
  return outcome;
}

export function preview(engine: Engine, states: States): void {
  const changed = [...engine.storesById.values()].filter((store) => {
    const before = readSnapshot(store);
    store.shown = Object.hasOwn(states, store.id) ? { committed: states[store.id] } : undefined;
    return !Object.is(before, readSnapshot(store));
  });
  runTask(engine, () => {
    const newest = lastSubscription;
    for (const store of changed) emit(store, "All", newest);
  });
}
