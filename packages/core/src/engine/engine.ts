// The queue, and each action's transaction from top to bottom: route, run, wait, commit or roll back, notify.
import { createError } from "../errors.js";
import { logError } from "../host.js";
import { isThenable } from "../values.js";
import { lastSubscription } from "./listeners.js";
import type { Engine, Job, Route } from "./model.js";
import { notify } from "./notify.js";
import { routesFor } from "./routes.js";
import { Turn, fail } from "./turn.js";
import { waitFor } from "./wait.js";

export const MAX_CHAIN = 10_000;

export const createEngine = (): Engine => {
  let head: Job | undefined;
  let tail: Job | undefined;
  /** True from the start of a cycle until the queue has stopped. */
  let busy = false;
  /** How many async handlers of the running cycle have yet to finish. */
  let pending = 0;
  /** The `depth` of the job whose handlers or subscribers are on the call stack, or 0. */
  let depth = 0;

  const send: Engine["send"] = (type, payload, via, options) => {
    const job: Job = {
      type,
      payload,
      via,
      options,
      depth: (options?.sender?.depth ?? depth) + 1,
      behind: options?.first ? head : undefined,
      firstTurn: undefined,
    };
    if (head && !job.behind) tail = tail!.behind = job;
    else if (busy) park(job);
    else drain(job);
  };

  /** Leaves a job at the head of the queue. */
  const park = (job: Job): void => {
    head = job;
    tail ??= job;
  };

  /** Runs jobs in order until the queue is empty, a cycle goes async, or the first job has to wait for a store. */
  const drain = (job: Job | undefined): void => {
    busy = true;
    for (; job && !pending; job = head) {
      const dropped = job.options?.sender?.failures;
      if (!dropped && !createTurns(job)) {
        park(job);
        break;
      }
      if (!(head = job.behind)) tail = undefined;
      if (!dropped) startCycle(job);
    }
    busy = pending > 0;
    depth = 0;
  };

  /**
   * Makes all turns before any runs, so that a handler can wait for a store registered after its own. Returns false
   * if one of the stores is held.
   */
  const createTurns = (job: Job): boolean => {
    const routes = routesFor(engine, job);
    let turn;
    for (let index = routes.length; index--;) {
      const route = routes[index]!;
      if (route.store.removed) continue;
      if (route.store.holds && !job.options?.unheld) return false;
      turn = new Turn(route, job, turn);
    }
    job.firstTurn = turn;
    return true;
  };

  const startCycle = (job: Job): void => {
    depth = job.depth;
    // An error handler may answer a cut with an action, so the count goes on to a next cut.
    if (depth > MAX_CHAIN && depth % (MAX_CHAIN + 1) === 0) {
      fail(job, job.firstTurn?.id, createError(`Action "${job.type}" ends a chain of over ${MAX_CHAIN} actions`));
      job.firstTurn = undefined;
    }
    engine.onCycle?.(job);
    for (let turn = job.firstTurn; turn; turn = turn.sibling) {
      try {
        const result = turn.handle(job.payload, waitFor.bind(turn));
        if (isThenable(result)) awaitTurn(turn, result);
        else turn.finish(result);
      } catch (error) {
        turn.finish(fail(job, turn.id, error));
      }
    }
    if (!pending) endCycle(job);
  };

  const awaitTurn = (turn: Turn, promise: PromiseLike<unknown>): void => {
    const finish = (result?: unknown): void => {
      turn.finish(result);
      if (--pending) return;
      endCycle(turn.job);
      drain(head);
    };
    Promise.resolve(promise).then(finish, (error) => finish(fail(turn.job, turn.id, error)));
    pending++;
  };

  const endCycle = (job: Job): void => {
    const { firstTurn, failures } = job;
    const newest = lastSubscription;
    depth = job.depth;
    for (let turn = firstTurn; turn; turn = turn.sibling) {
      const { store } = turn;
      if (failures) store.state = store.committed;
      else store.committed = store.state;
    }
    job.options?.onEnd?.(job);
    // A handler's `this` may outlive its cycle, and must not keep other jobs alive.
    job.behind = job.options = undefined;
    if (failures) for (const { owner, error } of failures) engine.reportError(owner, error, depth);
    else for (let turn = firstTurn; turn; turn = turn.sibling) notify(turn.store, turn.result, newest, job.type);
  };

  const fallbacks: Route[] = [];
  const engine: Engine = {
    storesById: new Map(),
    routeTable: new Map([[null, fallbacks]]),
    fallbacks,
    reportError: logError,
    send,
  };
  return engine;
};

export const defaultEngine: Engine = /* @__PURE__ */ createEngine();
