import { storeError } from "../errors.js";
import { host } from "../host.js";
import { ignore, isThenable } from "../values.js";
import type { Job } from "./model.js";
import type { Turn } from "./turn.js";

/** Makes a cycle that is about to run fail once it has outlasted `limit` milliseconds. A sync cycle sets no timer. */
export function limitCycle(job: Job, limit: number): void {
  const deadline = host.performance.now() + limit;
  const running = new Map<Turn, (error: Error) => void>();
  let timer: unknown;
  let error: Error | undefined;

  const blame = (turn: Turn): Error => (error ??= storeError(turn.id, `in "${job.type}" timed out after ${limit} ms`));

  /** A handler that blocks the thread keeps the timer from firing, so its end is checked against the clock too. */
  const inTime = (turn: Turn, result: unknown): unknown => {
    if (host.performance.now() > deadline) throw blame(turn);
    return result;
  };

  const expire = (): void => {
    for (const turn of job.turns) turn.nextState = turn.sendAction = ignore;
    // Stores that are only waiting for another come last, so that the error names the slow one.
    const late = [...running].sort(([a], [b]) => Number(isWaiting(a)) - Number(isWaiting(b)));
    for (const [turn, reject] of late) {
      turn.store.overdue = turn;
      reject(blame(turn));
    }
  };
  const isWaiting = (turn: Turn): boolean => [...running.keys()].some((other) => other.waiters?.includes(turn));

  for (const turn of job.turns) {
    const { handler, store } = turn;
    turn.handler = (payload, For) => {
      const result = handler.call(turn, payload, For);
      if (!isThenable(result)) return inTime(turn, result);
      timer ??= host.setTimeout(expire, deadline - host.performance.now());
      return new Promise((resolve, reject) => {
        running.set(turn, reject);
        const leave = (): void => {
          running.delete(turn);
          if (store.overdue === turn) store.overdue = undefined;
        };
        const promise = Promise.resolve(result);
        promise.then(leave, leave);
        promise.then((value) => inTime(turn, value)).then(resolve, reject);
      });
    };
  }

  const { onEnd = ignore } = job;
  job.onEnd = () => {
    if (timer !== undefined) host.clearTimeout(timer);
    onEnd();
  };
}
