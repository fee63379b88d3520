// The ways in which state gets into stores other than through an action.
import { createError } from "../errors.js";
import { ignore, isPlainObject } from "../values.js";
import type { Engine, Route, Store } from "./model.js";
import { emit, readSnapshot } from "./notify.js";
import { createJob, createTask, drain, enqueue, enqueueFirst, outcomeOf } from "./queue.js";
import { report } from "./report.js";
import { isRegistered } from "./store.js";

export type States = Readonly<Record<string, unknown>>;

export type Update = (state: unknown) => unknown;

/** A route that sets a store's state as it is, past the definition's own `nextState`. */
const assign = (store: Store, update: Update): Route => ({
  store,
  name: "restore",
  handler() {
    store.state = update(store.state);
  },
});

function runNext(engine: Engine, type: string, payload: unknown, routes: Route[], depth: number): Promise<void> {
  return outcomeOf(engine, { ...createJob(engine, type, payload), kind: "restore", routes, depth }, enqueueFirst);
}

/** `keep` takes the state of an id that has no store. */
export function restore(
  engine: Engine,
  source: States | (() => States | undefined),
  type: string,
  keep: (id: string, state: unknown) => void,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const plan = (): void => {
      try {
        const states = typeof source === "function" ? source() : source;
        if (states === undefined && source) return resolve();
        if (!isPlainObject(states)) throw createError("restore() takes an object of states by store id");
        const routes: Route[] = [];
        for (const [id, state] of Object.entries(states)) {
          const store = engine.stores.get(id);
          if (store) routes.push(assign(store, () => state));
          else keep(id, state);
        }
        // The cycle takes this task's place in a chain of actions, not the next one.
        resolve(runNext(engine, type, states, routes, engine.depth));
      } catch (error) {
        report(engine, "dispatcher", error);
        reject(error);
      }
    };
    enqueue(engine, createTask(engine, plan));
  });
}

export async function load(store: Store, source: Update | PromiseLike<Update>, type: string): Promise<void> {
  const { engine } = store;
  let update = source as Update;
  let route: Route;
  try {
    if (typeof source !== "function" || store.unready) {
      store.holds++;
      try {
        // A failed `init` has been reported already, and fails the cycle below.
        [update] = await Promise.all([source, store.ready?.catch(ignore)]);
      } finally {
        store.holds--;
      }
    }
    if (!isRegistered(store)) return drain(engine);
    route = assign(store, update);
    if (engine.busy && !store.turn && !store.unready) {
      // Another store's slow action must not make a first render miss the loaded state.
      store.state = store.committed = update(store.committed);
      route.handler = ignore;
    }
  } catch (error) {
    report(engine, store.id, error);
    drain(engine);
    throw error;
  }
  return runNext(engine, type, undefined, [route], engine.depth + 1);
}

export function preview(engine: Engine, states: States): void {
  const changed = [...engine.stores.values()].filter((store) => {
    const before = readSnapshot(store);
    store.shown = Object.hasOwn(states, store.id) ? { committed: states[store.id] } : undefined;
    return !Object.is(before, readSnapshot(store));
  });
  const announce = (): void => {
    engine.round++;
    for (const store of changed) emit(store, "All");
  };
  enqueueFirst(engine, createTask(engine, announce));
}
