// Answers "what would these actions make of these states?", and leaves no trace.
//
//   simulate([counter], [10], () => counter.actions.add(2)); // [12], whatever the counter really holds
import { createCycle, createTurns } from "../engine/cycle.js";
import type { Store } from "../engine/model.js";
import { routesFor } from "../engine/routes.js";
import { storeError } from "../errors.js";
import { storeOf } from "../store/register.js";
import { ignore, isThenable } from "../values.js";
import type { Sent } from "../work/collect.js";
import { captureActions } from "./capture.js";

type StateFields = Pick<Store, "state" | "committed" | "previewed" | "loaded">;

/** Gives a store other state fields, and returns those that it had. */
function swapState(store: Store, next: StateFields): StateFields {
  const { state, committed, previewed, loaded } = store;
  store.state = next.state;
  store.committed = next.committed;
  store.previewed = next.previewed;
  store.loaded = next.loaded;
  return { state, committed, previewed, loaded };
}

/** Calls `read` while these stores of one dispatcher seem to have these states, to `getState` and `getSnapshot`. */
export function withStates<Result>(
  wrappers: readonly object[],
  states: readonly unknown[],
  read: () => Result,
): Result {
  const stores = wrappers.map(storeOf);
  const { queue } = stores[0]!.engine;
  const { busy, depth } = queue;
  const real = stores.map((store, index) => swapState(store, { state: states[index], committed: states[index] }));
  // A cycle that started now would commit these states, so the queue counts as running a job.
  queue.busy = true;
  queue.depth ||= 1;
  try {
    return read();
  } finally {
    stores.forEach((store, index) => swapState(store, real[index]!));
    queue.busy = busy;
    queue.depth = depth;
    // Starts any job that has been added meanwhile.
    if (!busy) queue.addAhead(ignore);
  }
}

/**
 * Runs the actions that `sendActions` sends on these states, and returns the new ones. Only these stores take part.
 * Nothing is committed, no event fires, no observer hears of it, and what a handler sends is dropped. It throws what a
 * handler throws.
 */
export function simulate(
  wrappers: readonly object[],
  states: readonly unknown[],
  sendActions: () => unknown,
): unknown[] {
  const stores = wrappers.map(storeOf);
  return withStates(wrappers, states, () =>
    captureActions(stores[0]!.engine, sendActions, Promise.resolve(), (actions) => {
      for (const action of actions) runHandlers(stores, action);
      return stores.map((store) => store.state);
    }),
  );
}

function runHandlers(stores: Store[], [action, payload]: Sent): void {
  const cycle = createCycle(action.engine, action, action, payload);
  // What a handler writes or sends later, as from a timer, is discarded like that of a cycle that has timed out.
  cycle.abandoned = true;
  cycle.failures = new Map();
  const routes = routesFor(action.engine, action).filter(({ store }) => stores.includes(store));
  createTurns(cycle, routes);
  for (let turn = cycle.firstTurn; turn; turn = turn.nextTurn) {
    let result: unknown;
    try {
      result = turn.route.run(turn);
    } finally {
      turn.done = true;
    }
    if (isThenable(result)) {
      result.then(ignore, ignore);
      const problem = `has an async handler for "${action.type}", which a mutation's apply sends. Make it synchronous`;
      throw storeError("async-handler", turn.store.id, problem);
    }
  }
}
