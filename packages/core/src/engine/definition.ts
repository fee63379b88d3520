import { storeError } from "../errors.js";
import { isPlainObject, mapKeys } from "../values.js";
import { type Listener, listen } from "./listeners.js";
import type { Definition, Route, Store } from "./model.js";

/**
 * Gives a store the handlers and events of a definition, and returns the wrapper members that follow from them.
 * If the definition is faulty, it throws and the store is as it was.
 */
export const applyDefinition = (store: Store, definition: Definition): object => {
  const { actions, mappedActions = {}, dispatchHandler } = definition;
  const { id, engine } = store;
  if (!actions || !definition.init) throw storeError(id, "needs init and actions");
  const events: Record<string, string> = { ...definition.events, All: "All" };
  const ownRoutes: Store["ownRoutes"] = new Map();
  const routesByName = new Map<string, Route>();

  const routeTo = (action: string): Route => {
    const route = routesByName.get(action);
    if (!route) throw storeError(id, `has no action "${action}"`);
    return route;
  };

  const helpers = mapKeys(actions, (action) => {
    const type = definition.localActions ? `${id}-${action}` : action;
    const route = { store, handle: actions[action]!, action, type };
    if (typeof route.handle === "function") routesByName.set(action, route);
    ownRoutes.set(type, routeTo(action));
    return (payload: unknown) => engine.send(type, payload, route);
  });
  mapKeys(mappedActions, (type) => ownRoutes.set(type, { ...routeTo(mappedActions[type]!), type }));
  if (dispatchHandler) {
    ownRoutes.set(null, {
      store,
      handle(payload, For) {
        return dispatchHandler.call(
          this,
          { ...(isPlainObject(payload) ? payload : { payload }), type: this.job.type },
          For,
        );
      },
    });
  }
  store.definition = definition;
  store.ownRoutes = ownRoutes;
  store.events = events;

  return {
    events,
    actions: helpers,
    subscribeTo: mapKeys(
      events,
      (key) => (callback: Listener["callback"]) => listen(store.listeners, events[key]!, callback),
    ),
    dispatch: (action: string, payload: unknown) =>
      new Promise<void>((resolve, reject) => {
        const route = routeTo(action);
        // Subscribers run in the same tick as `onEnd`, so they are done before the caller resumes.
        engine.send(route.type, payload, route, {
          onEnd: ({ failures }) => (failures ? reject(failures[0]!.error) : resolve()),
        });
      }),
  };
};
