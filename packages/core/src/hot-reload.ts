import { defaultEngine } from "./engine/engine.js";
import type { Store } from "./engine/model.js";
import { createError } from "./errors.js";
import { merge, storesBehind, swap } from "./hot-swap.js";
import { blueprints } from "./scope.js";
import { register, removeNow, storeOf, unregister } from "./store/register.js";

/** The part of Vite's `import.meta.hot` that is used here. */
interface HotContext {
  readonly data: object;
  accept(callback: () => void): void;
  dispose(callback: () => void): void;
  invalidate(message: string): void;
}

/** Wrappers and `defineStore` results, by what identifies them from one run of their file to the next. */
type Targets = Map<string, object>;

/** The last run of each file that got through `hotReload`, by the `data` that Vite keeps for that file. */
const lastRuns = /* @__PURE__ */ new WeakMap<object, { hot: HotContext; targets: Targets }>();

/** Stores match by kind and id. Those with no id match by their place, as long as their number is the same. */
function identify(stores: object[]): Targets {
  const idOf = (store: object): string | undefined => (blueprints.get(store) ?? storeOf(store)).definition.id;
  const unnamed = stores.filter((store) => idOf(store) === undefined);
  const keyOf = (store: object): string =>
    JSON.stringify([blueprints.has(store), idOf(store) ?? [unnamed.indexOf(store), unnamed.length]]);
  return new Map(stores.map((store) => [keyOf(store), store]));
}

/** Prepares each attempt to run the file again, until one gets through. Returns what Vite calls after an attempt. */
function awaitNextRun(hot: HotContext, targets: Targets): () => void {
  let endAttempt: (() => void) | undefined;
  const afterAttempt = (): void => endAttempt?.();

  hot.dispose(() => {
    const stores = [...targets.values()].flatMap(storesBehind);
    const engines = new Set([defaultEngine, ...stores.map((store) => store.engine)]);
    const registered = (): Store[] => [...engines].flatMap((engine) => [...engine.storesById.values()]);
    const known = new Set(registered());
    for (const store of stores) store.replace = (definition) => swap(store, definition);

    endAttempt = () => {
      endAttempt = undefined;
      for (const store of stores) store.replace = undefined;
      if (lastRuns.get(hot.data)?.hot !== hot) return;
      // The file has thrown, which has also cleared its callbacks.
      hot.accept(afterAttempt);
      for (const store of registered()) if (!known.has(store)) settleLeftover(store, stores);
    };
  });
  return afterAttempt;
}

/**
 * A failed attempt may have registered a store that the next one registers again. It may as well belong to a file
 * that was imported for the first time, so it stays until its id is used again or, having none, unless it looks like
 * a listed store.
 */
function settleLeftover(leftover: Store, listed: Store[]): void {
  const outline = ({ definition }: Store): string => String([definition.init, Object.keys(definition.actions)]);
  if (leftover.definition.id !== undefined) {
    leftover.replace = (definition) => {
      // `unregister` would wait for a running cycle.
      removeNow(leftover);
      return register(leftover.engine, definition);
    };
  } else if (listed.some((store) => outline(store) === outline(leftover))) unregister(leftover);
}

/**
 * Makes an edit of a store's file under Vite swap the handlers, and keep the state and the subscribers. Write it as in
 * the example, once per file and straight after the stores, which come from `registerStore` or `defineStore`. Vite
 * looks for the text `import.meta.hot?.accept(`, and drops the whole line from a production build.
 *
 * @example
 * ```ts
 * /// <reference types="vite/client" />
 * import { hotReload, registerStore } from "lumenflux";
 *
 * export const counter = registerStore({ id: "counter", init: () => 0, actions: {} });
 * import.meta.hot?.accept(hotReload(import.meta.hot, counter));
 * ```
 */
export function hotReload(hot: HotContext, ...stores: object[]): () => void {
  const lastRun = lastRuns.get(hot.data);
  if (lastRun?.hot === hot) {
    throw createError("repeated-hot-reload", "Call hotReload() once per file, with all of the file's stores");
  }
  const targets = identify(stores);

  const gone: Store[] = [];
  for (const [key, previous] of lastRun?.targets ?? []) {
    const current = targets.get(key);
    if (current) merge(previous, current);
    // One that has been registered again has only left the list, or moved to another file.
    else gone.push(...storesBehind(previous).filter((store) => store.replace));
  }
  gone.forEach(unregister);
  if (gone.length) hot.invalidate(`Store "${gone[0]!.id}" is gone, and the file's importers may still hold it`);

  // This also makes defined stores note their copies from here on.
  stores.forEach(storesBehind);
  lastRuns.set(hot.data, { hot, targets });
  return awaitNextRun(hot, targets);
}
