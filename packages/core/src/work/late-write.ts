import { runCycle } from "../engine/cycle.js";
import { isHeld } from "../engine/holds.js";
import type { Job } from "../engine/lane.js";
import type { Cause, Route, Store, Turn } from "../engine/model.js";
import { onlyRoute } from "../engine/routes.js";

/** Queues a write that was made outside any running handler, as a cycle of its own. `writer` has ended, if it is known. */
export function sendLateWrite(store: Store, writer: Turn | undefined, payload: unknown, write: Route["run"]): void {
  if (writer?.cycle.abandoned) return;
  const { engine } = store;
  const job: Cause & Job = {
    kind: "nextState",
    type: "@nextState",
    start() {
      const routes = onlyRoute(store, write);
      return isHeld(engine, routes) ? "held" : runCycle(engine, job, routes, payload);
    },
  };
  store.hooks?.writtenLate(job, writer);
  engine.queue.add(job);
}
