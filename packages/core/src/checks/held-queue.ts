import { slowTurnOf } from "../engine/cycle.js";
import { jobsIn } from "../engine/lane.js";
import type { Cycle, Monitor } from "../engine/model.js";
import { startTimer } from "../host.js";
import { type Warn, listOf } from "./warn.js";

/** In milliseconds. */
const PATIENCE = 1000;

const REMEDIES =
  "If it awaits a request, move that to an effect, from lumenflux/effects. " +
  "If it awaits dispatch(), transaction() or settled(), it waits on itself: use this.sendAction() or For() instead.";

function describe(id: string, { engine, step }: Cycle): string {
  // A job with no type is the library's own, such as the one by which `bind` waits.
  const waiting = listOf([...jobsIn(engine.queue.main)].flatMap(({ type }) => type ?? []));
  const behind = waiting ? `Waiting behind it: ${waiting}.` : "Nothing waits behind it yet, but any action would.";
  return `Store "${id}" in "${step.type}" has held the queue for over a second. ${behind} ${REMEDIES}`;
}

/** Warns of a cycle that is still running after a second. */
export const checkHeldQueue =
  (warn: Warn): Monitor =>
  (cycle) => {
    let cancelTimer: (() => void) | undefined;
    function onTimer(): void {
      const { id } = slowTurnOf(cycle).store;
      warn("held-queue", [id, cycle.step.type], () => describe(id, cycle));
    }
    return {
      cyclePaused() {
        cancelTimer = startTimer(onTimer, PATIENCE);
      },
      cycleEnded: () => cancelTimer?.(),
    };
  };
