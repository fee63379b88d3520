// Gives registered and defined stores another definition, keeping their state, subscribers and wrappers.
import { defaultEngine } from "./engine/engine.js";
import type { Sendable, Store } from "./engine/model.js";
import { addRoutes, byRegistration, removeRoutes } from "./engine/routes.js";
import { blueprints } from "./scope.js";
import { applyDefinition, followedBy } from "./store/definition.js";
import { references } from "./store/references.js";
import { nextOrder, storeOf, storesByWrapper, unregister } from "./store/register.js";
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
  const wrappers = new Set([...copies, blueprint.wrappers.get(defaultEngine)]);
  return [...wrappers].flatMap((wrapper) => (wrapper ? storesBehind(wrapper) : []));
}

/** The actions behind each store's former helpers, with their names. A follower's definition may hold any of them. */
const formerActions = /* @__PURE__ */ new WeakMap<Store, [name: string, action: Sendable][]>();

const actionsOf = (wrapper: object): [name: string, action: Sendable][] =>
  Object.entries((wrapper as { actions: object }).actions).map(([name, helper]) => [
    name,
    references.get(helper as object) as Sendable,
  ]);

const followedStores = (store: Store): (Store | undefined)[] =>
  followedBy(store, store.definition).map(([, action]) => action.via?.store);

const followersOf = (store: Store): Store[] =>
  [...store.engine.storesById.values()].filter((other) => other !== store && followedStores(other).includes(store));

/** Enters a store in the route table anew, at its place in the order, and returns its wrapper members. */
function reroute(store: Store, definition: Definition): object {
  const before = { ...store };
  const members = applyDefinition(store, definition);
  removeRoutes(before);
  addRoutes(store);
  for (const { peers } of store.routes.values()) peers!.sort(byRegistration);
  return members;
}

/** An edit may make a store follow one that was registered after it. It then moves to the end, and so do its followers. */
function keepBehindFollowed(first: Store): void {
  if (!followedStores(first).some((other) => other && other.order > first.order)) return;
  const moving = new Set([first]);
  for (const store of moving) for (const follower of followersOf(store)) moving.add(follower);
  for (const store of [...moving].sort((a, b) => a.order - b.order)) store.order = nextOrder();
  for (const peers of first.engine.routes.values()) peers.sort(byRegistration);
}

/**
 * Gives a store that `storesBehind` has found another definition, and returns its first wrapper. The helpers of
 * `strangers` become this store's too.
 */
export function swap(store: Store, definition: Definition, ...strangers: object[]): object {
  const wrappers = [...wrappersOf.get(store)!];
  const former = [...(formerActions.get(store) ?? []), ...[wrappers[0]!, ...strangers].flatMap(actionsOf)];
  const members = reroute(store, definition);
  store.replace = undefined;

  // The edit may have changed an action's type, as `localActions` does.
  const current = new Map(actionsOf(members));
  for (const [name, action] of former) Object.assign(action, current.get(name));
  formerActions.set(store, former);
  for (const follower of followersOf(store)) reroute(follower, follower.definition);
  keepBehindFollowed(store);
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
  const [old, early] = [blueprint.wrappers.get(defaultEngine), fresh.wrappers.get(defaultEngine)];
  if (early) {
    if (old) mergeWrappers(old, early);
    blueprint.wrappers.set(defaultEngine, early);
  }
  for (const store of storesBehind(previous)) swap(store, fresh.definition);
  blueprint.definition = fresh.definition;
  blueprints.set(current, blueprint);
}
