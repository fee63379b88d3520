// One action's transaction, top to bottom: run, wait, commit or roll back, notify.
import { createError } from "../errors.js";
import { handled, isThenable } from "../values.js";
import type { Engine, Job, Route } from "./model.js";
import { notify } from "./notify.js";
import { drain } from "./queue.js";
import { MAX_CHAIN, report } from "./report.js";
import { Turn } from "./turn.js";
import { waitFor } from "./wait.js";

/** Starts every handler. Returns false if some are async, in which case the last to finish ends the cycle. */
export function startCycle(engine: Engine, job: Job, routes: Route[]): boolean {
  if (job.depth % (MAX_CHAIN + 1)) {
    // All turns exist before any runs, so that a handler can wait for a store registered after its own.
    job.turns = routes.map((route) => (route.store.turn = new Turn(route, job)));
  } else {
    const error = createError(`Action "${job.type}" ends a chain of over ${MAX_CHAIN} actions`);
    fail(job, routes[0]?.store.id ?? "dispatcher", error);
  }
  engine.onCycle?.(job);
  for (const turn of job.turns) runTurn(turn);
  if (job.pending) return false;
  endCycle(engine, job);
  return true;
}

function runTurn(turn: Turn): void {
  const { job, store } = turn;
  let result: unknown;
  try {
    if (store.unready) throw store.unready;
    result = turn.handler(job.payload, (...targets) => handled(waitFor(turn, targets)));
    if (isThenable(result)) return awaitTurn(turn, result);
  } catch (error) {
    fail(job, store.id, error);
  }
  finishTurn(turn, result);
}

function awaitTurn(turn: Turn, promise: PromiseLike<unknown>): void {
  const { job, store } = turn;
  const finish = (result?: unknown): void => {
    finishTurn(turn, result);
    if (--job.pending) return;
    store.engine.depth = job.depth;
    endCycle(store.engine, job);
    store.engine.busy = false;
    drain(store.engine);
  };
  Promise.resolve(promise).then(finish, (error) => {
    fail(job, store.id, error);
    finish();
  });
  job.pending++;
}

function finishTurn(turn: Turn, result: unknown): void {
  turn.result = result;
  turn.done = true;
  turn.resume?.();
}

/** Dooms the cycle. One error counts once, however many handlers it passes through. */
export function fail(job: Job, owner: string, error: unknown): void {
  if (!(job.failures ??= []).some((failure) => failure.error === error)) job.failures.push({ owner, error });
}

function endCycle(engine: Engine, job: Job): void {
  const { turns, failures } = job;
  for (const { store } of turns) {
    if (failures) store.state = store.committed;
    else store.committed = store.state;
    store.turn = undefined;
  }
  engine.round++;
  job.onEnd?.();
  if (failures) for (const { owner, error } of failures) report(engine, owner, error);
  else for (const { store, result } of turns) notify(store, result, job.type);
}
