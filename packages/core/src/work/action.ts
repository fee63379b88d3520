import { runCycle } from "../engine/cycle.js";
import { isHeld } from "../engine/holds.js";
import type { Job } from "../engine/lane.js";
import type { Cause, Cycle, Engine, Route } from "../engine/model.js";
import { routesFor } from "../engine/routes.js";

/** Runs every store that handles a type, in one cycle. A helper has one, which it queues with each payload. */
export class Action implements Job, Cause {
  readonly kind = "action";

  /** @param via - The route of the helper that sends it. */
  constructor(
    readonly engine: Engine,
    readonly type: string,
    readonly via?: Route,
    readonly settle?: Cause["settle"],
  ) {}

  start(payload: unknown): "held" | void {
    const routes = routesFor(this.engine, this.type, this.via);
    if (isHeld(this.engine, routes)) return "held";
    runCycle(this.engine, this, routes, payload);
  }
}

export function sendAction(engine: Engine, type: string, payload: unknown): void {
  engine.queue.add(new Action(engine, type), payload);
}

/** Sends an action on behalf of a running cycle: it goes on that cycle's chain, and is dropped if that fails. */
export function sendFollowUp(sender: Cycle, type: string, payload: unknown): void {
  const action = new Action(sender.engine, type);
  const start = (): "held" | void => (sender.failures ? undefined : action.start(payload));
  sender.engine.queue.add({ start }, undefined, sender.depth);
}
