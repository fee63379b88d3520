import { chainError, isCutAt } from "../engine/chain.js";
import { runCycle } from "../engine/cycle.js";
import { isHeld } from "../engine/holds.js";
import type { Cause, Engine, Failures, Route } from "../engine/model.js";
import { outcomeOf } from "../engine/outcome.js";
import { createError } from "../errors.js";
import { isPlainObject } from "../values.js";
import { type States, assign } from "./assign.js";

type StatesSource = States | (() => States | undefined);

/** Replaces the states of several stores in one cycle, at its place in the queue. `keep` takes those with no store. */
export function restore(
  engine: Engine,
  source: StatesSource,
  cause: Cause,
  keep: (id: string, state: unknown) => void,
): Promise<void> {
  const { type } = cause;
  let routes: Route[] = [];

  /** Works out the states and their routes. A source that keeps restoring starts no cycle, so it is cut here. */
  function plan(): States | undefined {
    if (isCutAt(engine.queue.depth)) throw chainError(type);
    const states = typeof source === "function" ? source() : source;
    if (states === undefined && source) return undefined;
    if (!isPlainObject(states))
      throw createError(
        "invalid-states",
        `${cause.origin === "server" ? "hydrate" : "restore"}() takes an object of states by store id`,
      );
    routes = Object.entries(states).flatMap(([id, state]) => {
      const store = engine.storesById.get(id);
      return store && !store.isCompanion ? assign(store, () => state) : [];
    });
    return states;
  }

  return outcomeOf((tellCaller) => {
    function settle(failures: Failures | undefined): void {
      cause.settle?.(failures);
      tellCaller(failures);
    }
    engine.queue.add({
      type,
      start() {
        if (isHeld(engine, routes)) return "held";
        let states: States | undefined;
        try {
          states = plan();
        } catch (error) {
          engine.reportError("dispatcher", error, engine.queue.depth);
          return settle(new Map([["dispatcher", error]]));
        }
        if (!states) return settle(undefined);
        // States worked out before an `init` or a `load` has finished would overwrite what it brings.
        if (isHeld(engine, routes)) return "held";
        for (const id of Object.keys(states)) if (!engine.storesById.has(id)) keep(id, states[id]);
        return runCycle(engine, { ...cause, settle }, routes, states);
      },
    });
  });
}
