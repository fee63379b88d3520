// The table from action type to handlers. It changes at registration, so that an action costs no search.
import type { Engine, Job, Route, Store } from "./model.js";

/** Enters a store's `ownRoutes` in the table. */
export const addRoutes = ({ engine: { routeTable }, ownRoutes }: Store): void => {
  for (const [type, route] of ownRoutes) {
    routeTable.set(type, (route.peers = routeTable.get(type) ?? []));
    route.peers.push(route);
  }
};

export const removeRoutes = ({ engine: { routeTable }, ownRoutes }: Store): void => {
  for (const [type, route] of ownRoutes) {
    const peers = route.peers!;
    peers.splice(peers.indexOf(route), 1);
    if (!peers.length && type !== null) routeTable.delete(type);
  }
};

/** Who takes part in a job: for an action, its handlers and the `dispatchHandler`s of the stores that have none. */
export const routesFor = ({ routeTable, fallbacks }: Engine, { type, via, options }: Job): Route[] => {
  if (options?.only) return options.only;
  const routes = via?.peers?.length ? via.peers : (routeTable.get(type!) ?? []);
  return fallbacks.length ? withFallbacks(routes, fallbacks, type!) : routes;
};

const withFallbacks = (routes: Route[], fallbacks: Route[], type: string): Route[] =>
  [...routes, ...fallbacks.filter(({ store }) => !store.ownRoutes.has(type))].sort(
    (a, b) => a.store.order - b.store.order,
  );
