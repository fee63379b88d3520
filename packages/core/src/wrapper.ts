// Turns a definition into a registered store and the object that users hold.
import type { Definition, Engine, Listener, Store } from "./engine/model.js";
import { listen, readSnapshot, readState } from "./engine/notify.js";
import { createJob, enqueue, outcomeOf } from "./engine/queue.js";
import { routeTo, setHandlers, typeOf } from "./engine/routes.js";
import { addStore, createStore, removeStore } from "./engine/store.js";
import { Turn } from "./engine/turn.js";
import { createError, storeError } from "./errors.js";

/** The store behind each wrapper. */
export const storesByWrapper = /* @__PURE__ */ new WeakMap<object, Store>();

/** The store behind a wrapper or a handler's `this`. */
export function storeOf(holder: object): Store {
  const store = holder instanceof Turn ? holder.store : storesByWrapper.get(holder);
  if (!store) throw createError("Expected a registered store, or the this of a handler");
  return store;
}

export const mapKeys = <T>(object: object, toValue: (key: string) => T): Record<string, T> =>
  Object.fromEntries(Object.keys(object).map((key) => [key, toValue(key)]));

/** Gives a store the handlers and events of a definition, and returns the wrapper members that follow from them. */
export function applyDefinition(store: Store, definition: Definition): object {
  const { engine } = store;
  const events: Record<string, string> = { ...definition.events, All: "All" };
  setHandlers(store, definition);
  store.definition = definition;
  store.events = events;
  store.eventNames = Object.values(events);
  store.write = definition.nextState;
  return {
    events,
    actions: mapKeys(definition.actions, (name) => {
      const type = typeOf(store, definition, name);
      return (payload: unknown) => enqueue(engine, createJob(engine, type, payload));
    }),
    subscribeTo: mapKeys(events, (key) => (callback: Listener["callback"]) => listen(store, events[key]!, callback)),
    async dispatch(name: string, payload: unknown) {
      const type = typeOf(store, definition, routeTo(store, definition, name).name);
      await outcomeOf(engine, createJob(engine, type, payload), enqueue);
    },
  };
}

export function register(engine: Engine, definition: Definition): object {
  const { id, init, actions } = definition;
  const replace = engine.stores.get(id!)?.replace;
  if (replace) return replace(definition);

  const store = createStore(engine, () => definition.init(), id);
  if (typeof init !== "function" || !actions) throw storeError(store.id, "needs init and actions");
  const members = applyDefinition(store, definition);
  addStore(store);
  const wrapper = {
    id: store.id,
    ...members,
    getState: () => readState(store),
    getSnapshot: () => readSnapshot(store),
    ready: store.ready ?? Promise.resolve(),
    unregister: () => removeStore(store),
  };
  storesByWrapper.set(wrapper, store);
  return wrapper;
}
