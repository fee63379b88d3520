import type { Job } from "../engine/model.js";
import { type Turn, fail, turnsOf } from "../engine/turn.js";
import { storeError } from "../errors.js";
import { now, startTimer } from "../host.js";
import { ignore, isThenable } from "../values.js";
import { onEndOf } from "./on-end.js";

/** Cuts a turn off from its store, for good. */
function silence(turn: Turn): void {
  turn.nextState = turn.sendAction = ignore;
  Object.defineProperty(turn, "state", { get: () => turn.store.state, set: ignore });
}

/** Makes a cycle that is about to run fail once it has outlasted `limit` milliseconds. A sync cycle sets no timer. */
export function limitCycle(job: Job, limit: number): void {
  const deadline = now() + limit;
  const turns = turnsOf(job);
  /** How to end the turn of each async handler ahead of time. */
  const enders = new Map<Turn, (result: null) => void>();
  let cancelTimer: (() => void) | undefined;
  let blamed = false;

  const blame = ({ id }: Turn): void => {
    if (!blamed) fail(job, id, storeError(id, `in "${job.type}" timed out after ${limit} ms`));
    blamed = true;
  };

  /** A handler that blocks the thread keeps the timer from firing, so its end is checked against the clock too. */
  const inTime = (turn: Turn, result: unknown): unknown => {
    if (now() > deadline) blame(turn);
    return result;
  };

  const expire = (): void => {
    turns.forEach(silence);
    const late = turns.filter((turn) => !turn.done);
    // The error names a store that is slow itself, not one that is waiting for it.
    blame(late.find((turn) => !turn.awaited?.some((other) => !other.done)) ?? late[0]!);
    for (const turn of late) enders.get(turn)!(null);
  };

  for (const turn of turns) {
    const { handle } = turn;
    turn.handle = (payload, For) => {
      const result = handle.call(turn, payload, For);
      if (!isThenable(result)) return inTime(turn, result);
      cancelTimer ??= startTimer(expire, deadline - now());
      return new Promise((resolve, reject) => {
        enders.set(turn, resolve);
        Promise.resolve(result)
          .then((value) => inTime(turn, value))
          .then(resolve, reject);
      });
    };
  }
  onEndOf(job, () => cancelTimer?.());
}
