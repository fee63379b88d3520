import { runCycle } from "../engine/cycle.js";
import { isHeld } from "../engine/holds.js";
import type { Job } from "../engine/lane.js";
import type { Cause, Cycle, Engine, Route } from "../engine/model.js";
import { routesFor } from "../engine/routes.js";

/**
 * Runs every store that handles a type, in one cycle. A helper has one such job, which it queues with each payload.
 *
 * @param via - That helper's own route.
 */
export function actionJob(engine: Engine, type: string, via?: Route, settle?: Cause["settle"]): Job {
  const cause: Cause = { kind: "action", type, settle };
  return (payload) => {
    const routes = routesFor(engine, type, via);
    return isHeld(engine, routes) ? "held" : runCycle(engine, cause, routes, payload);
  };
}

export function sendAction(engine: Engine, type: string, payload: unknown): void {
  engine.queue.add(actionJob(engine, type), payload);
}

/** Sends an action on behalf of a running cycle: it goes on that cycle's chain, and is dropped if that fails. */
export function sendFollowUp(sender: Cycle, type: string, payload: unknown): void {
  const { engine, depth } = sender;
  engine.queue.add(() => (sender.failures ? undefined : actionJob(engine, type)(payload)), undefined, depth);
}
