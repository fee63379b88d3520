import { createTurns, runCycle, turnsOf } from "../engine/cycle.js";
import { isHeld } from "../engine/holds.js";
import type { Cause, Cycle, Engine, Sendable, Store, Turn } from "../engine/model.js";
import { mergeResults } from "../engine/notify.js";
import { routesFor } from "../engine/routes.js";

export type Steps = NonNullable<Cause["steps"]>;

/** Runs several actions as the steps of one cycle. Each starts once all turns of the one before have ended. */
export function createTransaction(
  engine: Engine,
  steps: Steps,
  { type, settle, tellSender }: Omit<Cause, "origin">,
): Sendable {
  let started = 0;
  /** One turn for each store so far, which stands for all of that store's. */
  const merged = new Map<Store, Turn>();

  function start(): "held" | void {
    if (steps.some(([action]) => isHeld(engine, routesFor(engine, action)))) return "held";
    const [action, payload] = steps[started++]!;
    return runCycle(engine, transaction, routesFor(engine, action), payload, action);
  }

  function advance(cycle: Cycle): boolean {
    for (const turn of turnsOf(cycle)) {
      const earlier = merged.get(turn.store);
      merged.set(turn.store, earlier ? { ...turn, result: mergeResults(earlier.result, turn.result) } : turn);
    }
    cycle.firstTurn = undefined;
    cycle.turnsById = undefined;
    const next = cycle.failures ? undefined : steps[started++];
    if (next) {
      [cycle.step, cycle.payload] = next;
      createTurns(cycle, routesFor(engine, cycle.step));
    } else {
      for (const turn of [...merged.values()].reverse()) cycle.firstTurn = { ...turn, nextTurn: cycle.firstTurn };
    }
    return !!next;
  }

  const transaction: Sendable = { origin: "action", engine, type, settle, tellSender, steps, start, advance };
  return transaction;
}
