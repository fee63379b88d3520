// Gives registered and defined stores another definition, keeping their state, subscribers and wrappers.
import { dispatcher } from "./dispatcher.js";
import type { Store } from "./engine/model.js";
import { redefine } from "./hot-routes.js";
import { blueprints } from "./scope.js";
import { storeOf, storesByWrapper, unregister } from "./store/register.js";
import type { Definition } from "./types/erased.js";

/** Each store's wrappers: the first, and one more for each later run of a file that gives it no id. */
const wrappersOf = /* @__PURE__ */ new WeakMap<Store, Set<object>>();

function track(wrapper: object): Store {
  const store = storeOf(wrapper);
  wrappersOf.set(store, (wrappersOf.get(store) ?? new Set()).add(wrapper));
  return store;
}

/** The registered stores behind a wrapper or a `defineStore` result. */
export function storesBehind(target: object): Store[] {
  const blueprint = blueprints.get(target);
  if (!blueprint) return [track(target)].filter((store) => !store.removed);
  // From the first call on, `in()` notes each copy. Of those made earlier, only the default dispatcher's can be found.
  const copies = [...(blueprint.made ??= new Set())].map((reference) => reference.deref());
  const wrappers = new Set([...copies, blueprint.wrappers.get(dispatcher)]);
  return [...wrappers].flatMap((wrapper) => (wrapper ? storesBehind(wrapper) : []));
}

/**
 * Gives a store that `storesBehind` has found another definition, and returns its first wrapper. The helpers of
 * `strangers` become this store's too.
 */
export function swap(store: Store, definition: Definition, ...strangers: object[]): object {
  const wrappers = [...wrappersOf.get(store)!];
  const members = redefine(store, definition, [wrappers[0]!, ...strangers]);
  store.replace = undefined;
  return wrappers.map((wrapper) => Object.assign(wrapper, members))[0]!;
}

/** A store with no id has been registered anew: the old one takes its definition, and the new wrapper turns to it. */
function mergeWrappers(previous: object, current: object): void {
  const [store, fresh] = [track(previous), storeOf(current)];
  if (store === fresh || store.removed) return;
  unregister(fresh);
  Object.assign(current, swap(store, fresh.definition, current));
  storesByWrapper.set(current, store);
  track(current);
}

/** Makes two wrappers, or two `defineStore` results, one: the earlier one's stores with the later one's definition. */
export function merge(previous: object, current: object): void {
  const [blueprint, fresh] = [blueprints.get(previous), blueprints.get(current)];
  if (!blueprint || !fresh) return mergeWrappers(previous, current);

  // The file itself may have called `in(dispatcher)` by now.
  const [old, early] = [blueprint.wrappers.get(dispatcher), fresh.wrappers.get(dispatcher)];
  if (early) {
    if (old) mergeWrappers(old, early);
    blueprint.wrappers.set(dispatcher, early);
  }
  for (const store of storesBehind(previous)) swap(store, fresh.definition);
  blueprint.definition = fresh.definition;
  blueprints.set(current, blueprint);
}
