// Gives registered and defined stores another definition, keeping their state, subscribers and wrappers.
import { dispatcher } from "../dispatcher.js";
import type { Store } from "../engine/model.js";
import { blueprints } from "../scope.js";
import { storeOf, unregister } from "../store/register.js";
import type { Definition } from "../types/erased.js";
import { redefine } from "./routes.js";
import { blueprintOf, storesBehind } from "./targets.js";
import { adoptWrappers, updateWrappers } from "./wrappers.js";

/** Gives a store another definition, and returns its wrapper. The helpers of `strangers` become this store's too. */
export function swap(store: Store, definition: Definition, ...strangers: object[]): object {
  updateWrappers(store, redefine(store, definition, [store.wrapper, ...strangers]));
  store.replace = undefined;
  return store.wrapper;
}

/** A store with no id has been registered anew: the old one takes its definition, and the new wrapper turns to it. */
function mergeWrappers(previous: object, current: object): void {
  const [store, fresh] = [storeOf(previous), storeOf(current)];
  if (store === fresh || store.removed) return;
  swap(store, fresh.definition, fresh.wrapper);
  adoptWrappers(store, fresh, current);
  unregister(fresh);
}

/** Makes two targets of one kind into one: the earlier one's stores with the later one's definition. */
export function merge(previous: object, current: object): void {
  const [blueprint, fresh] = [blueprintOf(previous), blueprintOf(current)];
  if (!blueprint || !fresh) return mergeWrappers(previous, current);
  if (blueprint === fresh) return;

  // The file itself may have called `in(dispatcher)` by now.
  const [old, early] = [blueprint.wrappers.get(dispatcher), fresh.wrappers.get(dispatcher)];
  if (early) {
    if (old) mergeWrappers(old, early);
    blueprint.wrappers.set(dispatcher, early);
  }
  for (const store of storesBehind(previous)) swap(store, fresh.definition);
  blueprint.definition = fresh.definition;
  blueprints.set((current as { in: object }).in, blueprint);
}
