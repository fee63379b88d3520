import type { Engine, Monitor, Store } from "../engine/model.js";
import type { Warn } from "./warn.js";

/** Longer names are compared by their beginning. */
const MAX_LENGTH = 64;

/** How many letters have to be added, dropped, changed or swapped with the next to turn one name into the other. */
function distance(from: string, to: string): number {
  const [a, b] = [from.slice(0, MAX_LENGTH).toLowerCase(), to.slice(0, MAX_LENGTH).toLowerCase()];
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1]!, [i]];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2]![j - 2]! + 1 : Infinity;
      row.push(Math.min(above[j]! + 1, row[j - 1]! + 1, above[j - 1]! + Number(a[i - 1] !== b[j - 1]), swapped));
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}

/** A local action is also near to its bare name, which is what its sender may have written. */
function nearestTo(type: string, { routes }: Engine): { real: string; id: string } | undefined {
  let nearest: { real: string; id: string; score: number } | undefined;
  for (const [real, [route]] of routes) {
    if (real === null) continue;
    const score = Math.min(distance(type, real), distance(type, route!.action!) + 0.5);
    if (!nearest || score < nearest.score) nearest = { real, id: route!.store.id, score };
  }
  return nearest;
}

function describe(type: string, engine: Engine): string {
  const nearest = nearestTo(type, engine);
  const hint = nearest
    ? `The nearest type is "${nearest.real}", of store "${nearest.id}"`
    : "Its dispatcher has no actions";
  return (
    `No store handles "${type}". ${hint}. ` +
    "Send a helper in place of a string, or first register the stores that follow it on this dispatcher."
  );
}

const describeUnregistered = (type: string, { id }: Store): string =>
  `Store "${id}" was unregistered, so its action "${type}" did nothing. ` +
  "Stop the timer or listener that sends it before you call unregister().";

/** Warns of an action in which no store takes part. */
export const checkUnhandled =
  (warn: Warn): Monitor =>
  (cycle) => ({
    stepStarted() {
      if (cycle.cause.origin !== "action" || cycle.firstTurn || cycle.failures) return;
      const { type, via } = cycle.step;
      if (via?.store.removed)
        warn("unhandled-action", [type, via.store.id], () => describeUnregistered(type, via.store));
      else warn("unhandled-action", [type], () => describe(type, cycle.engine));
    },
  });
