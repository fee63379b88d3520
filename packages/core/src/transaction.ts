import { defaultEngine } from "./engine/engine.js";
import { outcomeOf } from "./engine/outcome.js";
import { shared } from "./engine/shared.js";
import { createError } from "./errors.js";
import type { Collected, OpenTransaction as Open, Verdict } from "./types/copy.js";
import { handled, ignore, isThenable } from "./values.js";
import { collect } from "./work/collect.js";

type Synchronous<Result> = [Extract<Result, PromiseLike<unknown>>] extends [never]
  ? unknown
  : unknown extends Result
    ? unknown
    : "a transaction's function returns no promise";

/** Opens a transaction, or closes it, in every copy of Lumenflux: a helper may be of any of them. */
export function setOpen(open: Open | undefined): void {
  shared().open = open;
  collect(open?.sent);
  for (const copy of shared().copies) copy.collect(open?.sent);
}

export function refuse(type: string): never {
  const problem = `"${type}" is of another copy of Lumenflux, which bundles no Dispatcher`;
  throw createError("other-copy", `transaction() cannot collect its action: ${problem}`);
}

function concludeEach(sent: Collected[], verdict: Verdict): void {
  for (const action of sent) action.conclude(verdict);
}

/** Runs a transaction's function. If that throws or is async, this takes back what it has sent, and throws. */
export function gather(fn: () => unknown, open: Open): void {
  const { sent, outcome } = open;
  const before = sent.length;
  try {
    const result = fn();
    if (result !== outcome && isThenable(result)) {
      result.then(ignore, ignore);
      throw createError("async-transaction", "transaction() takes a function that returns no promise");
    }
    const stranger = sent.slice(before).find(({ home }) => home !== sent[0]!.home);
    if (stranger) {
      const types = `"${sent[0]!.type}" and "${stranger.type}"`;
      throw createError("other-dispatcher", `transaction() cannot span two dispatchers, as ${types} do`);
    }
  } catch (error) {
    open.refused = sent[0] ?? open.refused;
    concludeEach(sent.splice(before), new Map([["dispatcher", error]]));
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
  options: { type?: string } = {},
): Promise<void> {
  const { type = "@transaction" } = options;
  const { open } = shared();
  if (!open) return collectAndSend(fn, (actions, settle) => actions[0].sendAll(actions, type, settle));
  gather(fn, open);
  return open.outcome;
}

/** Runs the function of an outermost transaction. `send` queues the actions that it has sent, if there are any. */
export function collectAndSend(
  fn: () => unknown,
  send: (actions: [Collected, ...Collected[]], settle: (verdict: Verdict) => void) => void,
): Promise<void> {
  let settle!: (verdict: Verdict) => void;
  const outcome = handled(outcomeOf((callback) => (settle = callback)));
  const sent: Collected[] = [];
  const open: Open = { sent, outcome, refuse };
  let failures: Verdict;

  setOpen(open);
  try {
    gather(fn, open);
  } catch (error) {
    failures = new Map([["dispatcher", error]]);
  }
  setOpen(undefined);

  if (sent[0]) {
    send(sent as [Collected], (verdict) => {
      settle(verdict);
      concludeEach(sent, verdict);
    });
  } else {
    settle(failures);
    for (const [owner, error] of failures ?? []) {
      if (open.refused) open.refused.report(error);
      else defaultEngine.reportError(owner, error);
    }
  }
  return outcome;
}
