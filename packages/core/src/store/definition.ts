// From a definition to a store's routes, and to the wrapper members that send and subscribe.
import { type Listener, listen } from "../engine/listeners.js";
import type { Route, Store } from "../engine/model.js";
import { outcomeOf } from "../engine/outcome.js";
import { storeError } from "../errors.js";
import type { Definition, Handler } from "../types/erased.js";
import { isPlainObject, mapKeys } from "../values.js";
import { actionJob } from "../work/action.js";
import { callHandler } from "./context.js";

const actionRoute = (store: Store, action: string, handler: Handler): Route => ({
  store,
  action,
  run(turn) {
    if (store.unready) throw store.unready;
    return callHandler(handler, turn, turn.cycle.payload);
  },
});

const fallbackRoute = (store: Store, handler: Handler): Route => ({
  store,
  run(turn) {
    // A store whose `init` failed would otherwise fail the actions of every other store.
    if (store.unready) return null;
    const { cause, payload } = turn.cycle;
    return callHandler(handler, turn, { ...(isPlainObject(payload) ? payload : { payload }), type: cause.type });
  },
});

/**
 * Gives a store the handlers and events of a definition, and returns the wrapper members that follow from them.
 * If the definition is faulty, it throws and the store is as it was.
 */
export function applyDefinition(store: Store, definition: Definition): object {
  const { actions, mappedActions = {}, dispatchHandler } = definition;
  const { id, engine } = store;
  if (!actions || !definition.init) throw storeError("invalid-definition", id, "needs init and actions");
  const events: Record<string, string> = { ...definition.events, All: "All" };
  const routes: Store["routes"] = new Map();
  const handlers = new Map(Object.entries(actions));

  const typeOf = (action: string): string => (definition.localActions ? `${id}-${action}` : action);

  function handlerOf(action: string): Handler {
    const handler = handlers.get(action);
    if (typeof handler !== "function") throw storeError("unknown-action", id, `has no action "${action}"`);
    return handler;
  }

  function addRoute(type: string, action: string): void {
    routes.set(type, actionRoute(store, action, handlerOf(action)));
  }

  for (const action of handlers.keys()) addRoute(typeOf(action), action);
  for (const [type, action] of Object.entries(mappedActions)) addRoute(type, action);
  if (dispatchHandler) routes.set(null, fallbackRoute(store, dispatchHandler));
  store.definition = definition;
  store.routes = routes;
  store.events = events;

  return {
    events,
    actions: mapKeys(actions, (action) => {
      const job = actionJob(engine, typeOf(action), routes.get(typeOf(action)));
      return (payload: unknown) => engine.queue.add(job, payload);
    }),
    subscribeTo: mapKeys(
      events,
      (key) => (callback: Listener["callback"]) => listen(store.listeners, events[key]!, callback),
    ),
    dispatch: (action: string, payload: unknown) =>
      outcomeOf((settle) => {
        handlerOf(action);
        engine.queue.add(actionJob(engine, typeOf(action), undefined, settle), payload);
      }),
  };
}
