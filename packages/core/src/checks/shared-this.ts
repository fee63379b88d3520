// A class store's timers and handlers all use the instance, so nothing tells whose call it is while a handler waits.
// That goes wrong only when the handler then fails, which is rare in development. So this warns of the risk itself.
import type { Monitor, Store } from "../engine/model.js";
import type { Warn } from "./warn.js";

/** What a class store has been seen to do. */
interface Habits {
  /** The method that it has called outside any handler. */
  outside?: "nextState" | "sendAction";
  /** An action whose handler has waited. */
  waitsIn?: string;
}

const describe = (id: string, { outside, waitsIn }: Habits): string =>
  `Store "${id}" is a class that calls ${outside}() outside its handlers, and waits in "${waitsIn}". A call during ` +
  "that wait counts as the handler's, and is lost if its cycle fails. From a timer or a listener, send an action " +
  "with a helper or with dispatcher.dispatch().";

/** It adds to the hooks that a store has by then. */
export function checkSharedThis(warn: Warn): { watch: (store: Store) => void; monitor: Monitor } {
  const habits = new WeakMap<Store, Habits>();

  function note(store: Store, habit: Habits): void {
    const all = { ...habits.get(store), ...habit };
    habits.set(store, all);
    if (all.outside && all.waitsIn !== undefined) warn("shared-this", [store.id], () => describe(store.id, all));
  }

  return {
    watch(store) {
      store.hooks!.sentOutside = () => note(store, { outside: "sendAction" });
    },
    monitor: (cycle) => ({
      turnEnded({ store }) {
        if (!store.isClass) return;
        if (cycle.cause.origin === "late-write") note(store, { outside: "nextState" });
        else if (cycle.cause.origin === "action" && !cycle.engine.queue.depth)
          note(store, { waitsIn: cycle.step.type });
      },
    }),
  };
}
