// The table from action type to handlers. It changes at registration, so that an action costs one lookup.
import { storeError } from "../errors.js";
import { isPlainObject } from "../values.js";
import type { Definition, Route, Store } from "./model.js";

export type Handlers = Pick<Definition, "actions" | "localActions" | "mappedActions" | "dispatchHandler">;

export const typeOf = (store: Store, { localActions }: Handlers, name: string): string =>
  localActions ? `${store.id}-${name}` : name;

/** The route to one of a definition's actions. Only its own functions count, never `toString` and the like. */
export function routeTo(store: Store, { actions }: Handlers, name: string): Route {
  const handler = Object.hasOwn(actions, name) && actions[name];
  if (typeof handler !== "function") throw storeError(store.id, `has no action "${name}"`);
  return { store, name, handler };
}

/** Works out which types a store handles. If it throws, nothing has changed. */
export function setHandlers(store: Store, handlers: Handlers): void {
  const { actions, mappedActions = {}, dispatchHandler } = handlers;
  const own = Object.keys(actions).map((name) => [typeOf(store, handlers, name), name] as const);
  store.routes = new Map(
    [...own, ...Object.entries(mappedActions)].map(([type, name]) => [type, routeTo(store, handlers, name)]),
  );
  store.fallback = dispatchHandler && {
    store,
    name: "dispatchHandler",
    handler(payload, For) {
      return dispatchHandler.call(
        this,
        { ...(isPlainObject(payload) ? payload : { payload }), type: this.job.type },
        For,
      );
    },
  };
}

export function addRoutes({ engine, routes, fallback }: Store): void {
  for (const [type, route] of routes) {
    const list = engine.routes.get(type) ?? [...engine.fallbacks];
    list.push(route);
    engine.routes.set(type, list);
  }
  if (fallback) {
    for (const [type, list] of engine.routes) if (!routes.has(type)) list.push(fallback);
    engine.fallbacks.push(fallback);
  }
}

export function removeRoutes(store: Store): void {
  const { engine } = store;
  const isOthers = (route: Route): boolean => route.store !== store;
  engine.fallbacks = engine.fallbacks.filter(isOthers);
  for (const type of (store.fallback ? engine : store).routes.keys()) {
    const rest = engine.routes.get(type)!.filter(isOthers);
    if (rest.some((route) => route !== route.store.fallback)) engine.routes.set(type, rest);
    else engine.routes.delete(type);
  }
}
