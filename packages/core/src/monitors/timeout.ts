import { abandon, fail, slowTurnOf } from "../engine/cycle.js";
import type { Cycle, CycleHooks, Engine, Turn } from "../engine/model.js";
import { createError, storeError } from "../errors.js";
import { now, startTimer } from "../host.js";
import type { Subscription } from "../types/source.js";
import { addMonitor } from "./attach.js";

/** Timers hold their delay in 32 bits, and fire at once on anything longer. */
const MAX_TIMEOUT = 2 ** 31 - 1;

/** Makes each cycle fail once it has outlasted `limit` milliseconds. A synchronous cycle sets no timer. */
export function addTimeout(engine: Engine, limit: number): Subscription {
  if (!(typeof limit === "number" && limit > 0 && limit <= MAX_TIMEOUT)) {
    throw createError("invalid-option", `timeout must be above 0 and at most ${MAX_TIMEOUT} ms, not ${String(limit)}`);
  }
  return addMonitor(engine, (cycle) => limitCycle(cycle, limit));
}

function limitCycle(cycle: Cycle, limit: number): CycleHooks {
  const deadline = now() + limit;
  let cancelTimer: (() => void) | undefined;
  let blamed = false;

  function blame({ store: { id } }: Turn): void {
    if (blamed) return;
    blamed = true;
    fail(cycle, id, storeError("timeout", id, `in "${cycle.step.type}" timed out after ${limit} ms`));
  }

  function expire(): void {
    blame(slowTurnOf(cycle));
    abandon(cycle);
  }

  return {
    turnEnded(turn) {
      // A handler that blocks the thread keeps the timer from firing, so its end is checked against the clock too.
      if (now() > deadline && !cycle.failures?.has(turn.store.id)) blame(turn);
    },
    cyclePaused() {
      cancelTimer = startTimer(expire, deadline - now());
    },
    cycleEnded: () => cancelTimer?.(),
  };
}
