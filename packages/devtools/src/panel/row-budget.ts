import type { Cycle } from "../trace/cycle.js";
import { viewsOf } from "../trace/mutations.js";
import { changesForRow } from "./row.js";

/** After this long, a render begins to compare no more large states. */
const BUDGET_MS = 10;

/** A row compares only some of its stores, so others may stay costly. */
const compared = /* @__PURE__ */ new WeakSet<Cycle>();

/** Views are not captured, so their size is unknown. */
const mayBeCostly = (cycle: Cycle): boolean =>
  viewsOf(cycle).length > 0 || cycle.values.states.some(({ isDiffCostly }) => isDiffCostly);

/** Compares the states of these rows, newest first, and returns those that have to wait for a later render. */
export function compareInTime(rows: readonly Cycle[]): Set<Cycle> {
  const waiting = new Set<Cycle>();
  let deadline = Infinity;
  for (const cycle of [...rows].reverse()) {
    if (compared.has(cycle) || !mayBeCostly(cycle)) continue;
    if (performance.now() > deadline) waiting.add(cycle);
    else {
      deadline = Math.min(deadline, performance.now() + BUDGET_MS);
      changesForRow(cycle);
      compared.add(cycle);
    }
  }
  return waiting;
}
