// From a definition to a store's routes, and to the wrapper members that send and subscribe.
import { type Listener, listen } from "../engine/listeners.js";
import type { Route, Sendable, Store } from "../engine/model.js";
import { outcomeOf } from "../engine/outcome.js";
import { storeError } from "../errors.js";
import type { Definition } from "../types/erased.js";
import { mapKeys } from "../values.js";
import { createAction, send } from "../work/action.js";
import { actionRoute, fallbackRoute, inSequence } from "./handlers.js";
import { actionOf, createHelper } from "./references.js";

/** Each action that a definition follows, with the name of the own action that runs for it. */
export const followedBy = ({ engine, id }: Store, { follows = {} }: Definition): [name: string, action: Sendable][] =>
  Object.entries(follows).flatMap(([name, helpers]) =>
    [helpers].flat().map((helper): [string, Sendable] => {
      const action = actionOf(engine, helper, id, `follows.${name}`);
      if (action.via && action.engine !== engine) {
        throw storeError("other-dispatcher", id, `cannot follow "${action.type}" of another dispatcher`);
      }
      return [name, action];
    }),
  );

/**
 * Gives a store the handlers and events of a definition, and returns the wrapper members that follow from them.
 * If the definition is faulty, it throws and the store is as it was.
 */
export function applyDefinition(store: Store, definition: Definition): object {
  const { actions, mappedActions = {}, dispatchHandler } = definition;
  const { id, engine } = store;
  if (!actions || !definition.init) throw storeError("invalid-definition", id, "needs init and actions");
  const events: Record<string, string> = { ...definition.events, All: "All" };
  const handlers = new Map(Object.entries(actions));

  const typeOf = (name: string): string => (definition.localActions ? `${id}-${name}` : name);

  function throwUnknownAction(name: string): never {
    throw storeError("unknown-action", id, `has no action "${name}"`);
  }

  function routeOf(name: string): Route {
    const handler = handlers.get(name);
    return typeof handler === "function" ? actionRoute(store, name, handler) : throwUnknownAction(name);
  }

  const namesByType = new Map([...handlers.keys()].map((name) => [typeOf(name), [name]]));
  for (const [type, name] of Object.entries(mappedActions)) namesByType.set(type, [name]);
  for (const [name, { type }] of followedBy(store, definition)) {
    namesByType.set(type, [...new Set(namesByType.get(type)).add(name)]);
  }
  const routes: Store["routes"] = new Map();
  for (const [type, names] of namesByType) routes.set(type, names.map(routeOf).reduce(inSequence));
  if (dispatchHandler) routes.set(null, fallbackRoute(store, dispatchHandler));
  store.definition = definition;
  store.routes = routes;
  store.events = events;

  const sendables = new Map(
    [...handlers.keys()].map((name) => [name, createAction(engine, typeOf(name), routes.get(typeOf(name)))]),
  );

  return {
    events,
    actions: mapKeys(actions, (name) => createHelper(sendables.get(name)!)),
    subscribeTo: mapKeys(
      events,
      (key) => (callback: Listener["subscriber"]) => listen(store.listeners, events[key]!, callback),
    ),
    dispatch: (name: string, payload: unknown) =>
      outcomeOf((settle) => {
        const { type, via } = sendables.get(name) ?? throwUnknownAction(name);
        send(createAction(engine, type, via, settle), payload);
      }),
  };
}
