import { runCycle } from "../engine/cycle.js";
import { isHeld } from "../engine/holds.js";
import type { Cause, Cycle, Engine, Route, Sendable } from "../engine/model.js";
import { routesFor } from "../engine/routes.js";
import { shared } from "../engine/shared.js";

/** Runs every store that handles a type, in one cycle. A helper has one, which it sends with each payload. */
export const createAction = (engine: Engine, type: string, via?: Route, settle?: Cause["settle"]): Sendable => ({
  origin: "action",
  engine,
  type,
  via,
  settle,
  start: startAction,
});

function startAction(this: Sendable, payload: unknown): "held" | void {
  const routes = routesFor(this.engine, this);
  if (isHeld(this.engine, routes)) return "held";
  runCycle(this.engine, this, routes, payload);
}

/** While the function of a transaction runs, this takes all that is sent. */
let collector: typeof send | undefined;

export function collectWith(next: typeof collector): void {
  collector = next;
}

/** With a `sender`, the action goes on that running cycle's chain, and is dropped if that fails. */
export function send(action: Sendable, payload: unknown, sender?: Cycle): void {
  if (collector) return collector(action, payload, sender);
  const { open, onSend } = shared();
  open?.refuse(action.type);
  onSend?.(action.engine.queue);
  if (sender) sendAfter(sender, action, payload);
  else action.engine.queue.add(action, payload);
}

function sendAfter(sender: Cycle, action: Sendable, payload: unknown): void {
  const { engine, depth } = sender;
  function start(): "held" | void {
    if (sender.failures) return action.settle?.(sender.failures);
    return action.engine === engine ? action.start(payload) : send(action, payload);
  }
  engine.queue.add({ type: action.type, start }, undefined, depth);
}
