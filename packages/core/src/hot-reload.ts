import { applyDefinition } from "./engine/definition.js";
import type { Definition, Store } from "./engine/model.js";
import { addRoutes, removeRoutes } from "./engine/routes.js";
import { removeStore, storeOf, storesByWrapper } from "./engine/store.js";
import { blueprints } from "./scope.js";
import { ignore } from "./values.js";

/** The part of Vite's `import.meta.hot` that is used here. */
interface HotContext {
  readonly data: { lumenflux?: object[] };
  dispose(callback: () => void): void;
}

/** Every wrapper handed out for a store: the first, and one for each later run of a module that gives it no id. */
const aliases = /* @__PURE__ */ new WeakMap<Store, Set<object>>();

function swap(wrapper: object, definition: Definition): object {
  const store = storeOf(wrapper);
  const before = { ...store };
  const members = applyDefinition(store, definition);
  for (const holder of [wrapper, ...(aliases.get(store) ?? [])]) Object.assign(holder, members);
  store.replace = undefined;
  removeRoutes(before);
  addRoutes(store);
  // The store keeps its place in the order.
  for (const { peers } of store.ownRoutes.values()) peers!.sort((a, b) => a.store.order - b.store.order);
  return wrapper;
}

/** A store with no id was registered anew: the old one takes its definition, and the new wrapper points at the old. */
function adoptWrapper(previous: object, current: object): void {
  const store = storeOf(previous);
  const fresh = storeOf(current);
  if (store === fresh || store.definition.id !== undefined || fresh.definition.id !== undefined) return;
  removeStore(fresh);
  Object.assign(current, swap(previous, fresh.definition));
  storesByWrapper.set(current, store);
  aliases.set(store, (aliases.get(store) ?? new Set()).add(previous).add(current));
}

function adoptBlueprint(previous: object, current: object): void {
  const blueprint = blueprints.get(previous)!;
  blueprint.definition = blueprints.get(current)!.definition;
  blueprints.set(current, blueprint);
  for (const reference of blueprint.made ?? []) {
    const wrapper = reference.deref();
    if (wrapper && !storeOf(wrapper).removed) swap(wrapper, blueprint.definition);
    else blueprint.made!.delete(reference);
  }
}

/**
 * Makes an edit of a store's file under Vite swap the handlers and keep the state and the subscribers. Put it straight
 * after the stores that it names, which come from `registerStore` or `defineStore`. Vite looks for the text
 * `import.meta.hot?.accept(`, and drops the whole line from a production build.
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
  const before = hot.data.lumenflux ?? [];
  hot.data.lumenflux = stores;
  // A store that the edit removed or renamed would go on handling actions.
  const retired = before.filter((wrapper) => storesByWrapper.get(wrapper)?.replace);
  retired.map(storeOf).forEach(removeStore);

  const unmatched = new Set(before);
  for (const current of stores) {
    const previous = [...unmatched].find((candidate) => keyOf(candidate) === keyOf(current));
    if (previous) {
      unmatched.delete(previous);
      (blueprints.has(current) ? adoptBlueprint : adoptWrapper)(previous, current);
    }
    const blueprint = blueprints.get(current);
    if (blueprint) blueprint.made ??= new Set();
  }

  hot.dispose(() => {
    for (const wrapper of stores.filter((store) => !blueprints.has(store))) {
      const store = storeOf(wrapper);
      if (store.definition.id !== undefined) store.replace = (definition) => swap(wrapper, definition);
    }
  });
  return ignore;
}

/** Stores of two runs match by kind and id. Those with no id match in their order. */
function keyOf(store: object): string {
  const blueprint = blueprints.get(store);
  return JSON.stringify([!!blueprint, (blueprint ?? storeOf(store)).definition.id]);
}
