import type { Failures } from "../engine/model.js";
import { outcomeOf } from "../engine/outcome.js";
import { storeOf } from "../store/register.js";
import { handled } from "../values.js";
import type { Sent } from "../work/collect.js";
import { createTransaction } from "../work/transaction.js";
import { captureActions } from "./capture.js";

/**
 * Like `transaction`, but `sendActions` is called when its turn in the queue comes and the store is not loading, so it
 * reads the states that its actions will change. It never joins another transaction. If one of its actions has to wait
 * for another store to load, `sendActions` is called again after that.
 */
export function transactionInTurn(wrapper: object, type: string, sendActions: () => unknown): Promise<void> {
  const store = storeOf(wrapper);
  const { engine } = store;
  let tellCaller!: (failures: Failures | undefined) => void;
  const outcome = handled(outcomeOf((settle) => (tellCaller = settle)));

  function start(): "held" | void {
    if (store.holds) return "held";
    let steps: Sent[];
    try {
      steps = captureActions(engine, sendActions, outcome, (actions) => actions);
    } catch (error) {
      engine.reportError(store.id, error);
      return tellCaller(new Map([[store.id, error]]));
    }
    function settle(failures: Failures | undefined): void {
      tellCaller(failures);
      for (const [action] of steps) action.settle?.(failures);
    }
    return steps.length ? createTransaction(engine, steps, { type, settle }).start(undefined) : settle(undefined);
  }

  engine.queue.add({ type, start });
  return outcome;
}
