// The table from action type to handlers. It changes at registration, so that an action costs no search.
import type { Engine, Route, Step, Store } from "./model.js";

/** Enters a store's routes in the table. */
export function addRoutes({ engine, routes }: Store): void {
  for (const [type, route] of routes) {
    route.peers = engine.routes.get(type) ?? [];
    route.peers.push(route);
    engine.routes.set(type, route.peers);
  }
}

export function removeRoutes({ engine, routes }: Store): void {
  for (const [type, route] of routes) {
    const peers = route.peers!;
    peers.splice(peers.indexOf(route), 1);
    if (!peers.length && type !== null) engine.routes.delete(type);
  }
}

export const byRegistration = (a: Route, b: Route): number => a.store.order - b.store.order;

/** Who takes part in an action: its handlers, and the `dispatchHandler`s of the stores that have none. */
export function routesFor({ routes, fallbacks }: Engine, { type, via }: Step): Route[] {
  const handlers = via?.peers?.length ? via.peers : (routes.get(type) ?? []);
  return fallbacks.length ? withFallbacks(handlers, fallbacks, type) : handlers;
}

const withFallbacks = (handlers: Route[], fallbacks: Route[], type: string): Route[] =>
  [...handlers, ...fallbacks.filter(({ store }) => !store.routes.has(type))].sort(byRegistration);

/** The routes of a cycle that is for one store alone: none, if that has been removed meanwhile. */
export const onlyRoute = (store: Store, run: Route["run"]): Route[] => (store.removed ? [] : [{ store, run }]);
