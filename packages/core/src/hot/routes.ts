// Keeps the route table right when a store gets another definition: for the store itself, and for its followers.
import type { Sendable, Store } from "../engine/model.js";
import { addRoutes, byRegistration, removeRoutes } from "../engine/routes.js";
import { applyDefinition, followedBy } from "../store/definition.js";
import { references } from "../store/references.js";
import { nextOrder } from "../store/register.js";
import type { Definition } from "../types/erased.js";

/** The members of a wrapper that follow from its definition. */
export type Members = Record<"actions" | "dispatch" | "events" | "subscribeTo", object>;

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
function reroute(store: Store, definition: Definition): Members {
  const before = { ...store };
  const members = applyDefinition(store, definition) as Members;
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

/** Gives a store another definition, and returns its wrapper members. The helpers of `wrappers` turn to that one. */
export function redefine(store: Store, definition: Definition, wrappers: object[]): Members {
  const former = [...(formerActions.get(store) ?? []), ...wrappers.flatMap(actionsOf)];
  const members = reroute(store, definition);

  // The edit may have changed an action's type, as `localActions` does.
  const current = new Map(actionsOf(members));
  for (const [name, action] of former) Object.assign(action, current.get(name));
  formerActions.set(store, former);
  for (const follower of followersOf(store)) reroute(follower, follower.definition);
  keepBehindFollowed(store);
  return members;
}
