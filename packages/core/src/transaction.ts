import { defaultEngine } from "./engine/engine.js";
import type { Cycle, Failures, Sendable } from "./engine/model.js";
import { outcomeOf } from "./engine/outcome.js";
import { createError } from "./errors.js";
import { handled, ignore, isThenable } from "./values.js";
import { collectWith, send } from "./work/action.js";
import { createTransaction } from "./work/transaction.js";

type Sent = [action: Sendable, payload: unknown, sender?: Cycle];

type Synchronous<Result> = [Extract<Result, PromiseLike<unknown>>] extends [never]
  ? unknown
  : unknown extends Result
    ? unknown
    : "a transaction's function returns no promise";

/** The outermost transaction, while its function runs. */
let open: { sent: Sent[]; outcome: Promise<void> } | undefined;

/** Settles the promise of each `dispatch` among these. */
function settleEach(sent: Sent[], failures: Failures | undefined): void {
  for (const [action] of sent) action.settle?.(failures);
}

/** Runs a transaction's function. If that throws or is async, this takes back what it has sent, and throws. */
function gather(fn: () => unknown, { sent, outcome }: NonNullable<typeof open>): void {
  const before = sent.length;
  try {
    const result = fn();
    if (result !== outcome && isThenable(result)) {
      result.then(ignore, ignore);
      throw createError("async-transaction", "transaction() takes a function that returns no promise");
    }
    const stranger = sent.slice(before).find(([action]) => action.engine !== sent[0]![0].engine);
    if (stranger) {
      const types = `"${sent[0]![0].type}" and "${stranger[0].type}"`;
      throw createError("other-dispatcher", `transaction() cannot span two dispatchers, as ${types} do`);
    }
  } catch (error) {
    settleEach(sent.splice(before), new Map([["dispatcher", error]]));
    throw error;
  }
}

/**
 * Collects the actions that `fn` sends, and queues them as one cycle. They run in order, each seeing the writes before
 * it. All commit together or none does, and each store then fires each of its events once.
 *
 * The promise resolves once subscribers have run, and rejects with the first error. That is reported too, so the
 * promise may be ignored. If `fn` throws or returns a promise, nothing is sent. A transaction inside another one's
 * function joins it, and throws into it.
 *
 * @param options - `type` names the cycle for observers.
 *
 * @example
 * ```ts
 * import { registerStore, transaction } from "lumenflux";
 *
 * const cart = registerStore({ init: () => 0, actions: { add(_item: string) {} } });
 * const wallet = registerStore({ init: () => 10, actions: { pay(_price: number) {} } });
 *
 * await transaction(() => {
 *   cart.actions.add("tea");
 *   wallet.actions.pay(4);
 * });
 * ```
 */
export function transaction<Result>(
  fn: (() => Result) & NoInfer<Synchronous<Result>>,
  { type = "@transaction" }: { type?: string } = {},
): Promise<void> {
  if (open) {
    gather(fn, open);
    return open.outcome;
  }
  let settle!: (failures: Failures | undefined) => void;
  const outcome = handled(outcomeOf((callback) => (settle = callback)));
  const sent: Sent[] = [];
  let engine = defaultEngine;
  let failures: Failures | undefined;

  open = { sent, outcome };
  collectWith((...step) => {
    if (sent.push(step) === 1) engine = step[0].engine;
  });
  try {
    gather(fn, open);
  } catch (error) {
    failures = new Map([["dispatcher", error]]);
  }
  open = undefined;
  collectWith(undefined);

  if (sent.length) {
    const settleAll = (failures: Failures | undefined): void => {
      settle(failures);
      settleEach(sent, failures);
    };
    // A step from `this.sendAction` is dropped if its sender fails, and then so are the others.
    const sender = sent.find((step) => step[2])?.[2];
    send(createTransaction(engine, type, sent, settleAll), undefined, sender);
  } else {
    settle(failures);
    for (const [owner, error] of failures ?? []) engine.reportError(owner, error);
  }
  return outcome;
}
