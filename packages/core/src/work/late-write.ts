import { runCycle } from "../engine/cycle.js";
import { isHeld } from "../engine/holds.js";
import type { Route, Store } from "../engine/model.js";
import { onlyRoute } from "../engine/routes.js";

/** Queues a write that was made outside any running handler, as a cycle of its own. */
export function sendLateWrite(store: Store, payload: unknown, write: Route["run"]): void {
  store.engine.queue.add({
    start() {
      const routes = onlyRoute(store, write);
      if (isHeld(store.engine, routes)) return "held";
      return runCycle(store.engine, { kind: "nextState", type: "@nextState" }, routes, payload);
    },
  });
}
