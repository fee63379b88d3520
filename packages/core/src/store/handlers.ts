// The routes that call a user's handlers.
import type { Route, Store } from "../engine/model.js";
import { mergeResults } from "../engine/notify.js";
import type { Handler } from "../types/erased.js";
import { andThen, isPlainObject } from "../values.js";
import { callHandler } from "./context.js";

export const actionRoute = (store: Store, action: string, handler: Handler): Route => ({
  store,
  action,
  run(turn) {
    if (store.unready) throw store.unready;
    return callHandler(handler, turn, turn.cycle.payload);
  },
});

export const fallbackRoute = (store: Store, handler: Handler): Route => ({
  store,
  run(turn) {
    // A store whose `init` failed would otherwise fail the actions of every other store.
    if (store.unready) return null;
    const { step, payload } = turn.cycle;
    return callHandler(handler, turn, { ...(isPlainObject(payload) ? payload : { payload }), type: step.type });
  },
});

/** Two handlers of one store for one type take a single turn, one after the other. */
export const inSequence = (first: Route, second: Route): Route => ({
  store: first.store,
  action: `${first.action}, ${second.action}`,
  // A turn that is done before its second handler was cut off by the timeout.
  run: (turn) =>
    andThen(first.run(turn), (one) =>
      turn.done ? one : andThen(second.run(turn), (other) => mergeResults(one, other)),
    ),
});
