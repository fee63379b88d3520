import { runCycle } from "../engine/cycle.js";
import { isHeld } from "../engine/holds.js";
import type { Route, Store } from "../engine/model.js";
import { onlyRoute } from "../engine/routes.js";

/** Queues a write that was made outside any running handler, as a cycle of its own. */
export function sendLateWrite(store: Store, payload: unknown, write: Route["run"]): void {
  const { engine } = store;
  engine.queue.add(() => {
    const routes = onlyRoute(store, write);
    return isHeld(engine, routes)
      ? "held"
      : runCycle(engine, { kind: "nextState", type: "@nextState" }, routes, payload);
  });
}
