import { chainError, isCutAt } from "../engine/chain.js";
import type { Job } from "../engine/lane.js";
import type { Cause, Engine } from "../engine/model.js";

/**
 * Calls `run` when its place in the queue comes up. An error is reported, and given to `settle`. A task that keeps
 * queueing itself would freeze the page, so it is stopped like an endless chain of actions.
 */
export function addTask(engine: Engine, { type, settle }: Pick<Cause, "type" | "settle">, run: Job["start"]): void {
  const { queue } = engine;
  function start(): "held" | void {
    try {
      if (isCutAt(queue.depth)) throw chainError(type);
      return run(undefined);
    } catch (error) {
      engine.reportError("dispatcher", error, queue.depth);
      settle?.(new Map([["dispatcher", error]]));
    }
  }
  queue.add({ type, start });
}
