// The source `history.steps`. Its lists are made when they are read, so a history whose steps nobody shows pays nothing.
import type { Source, Subscription } from "lumenflux";
import { createSource, hydratable } from "../shared/source.js";
import { haveSameItems } from "../shared/values.js";
import type { Direction, Timeline } from "./timeline.js";
import type { HistoryStep, HistorySteps } from "./types.js";

/**
 * Returns the source, and the function to call whenever the timeline may have changed. That function is given the update
 * of the history's own snapshot, so that a subscriber of either source finds both up to date.
 */
export function createStepsSource(
  timeline: Timeline,
  report: (error: unknown) => void,
): [source: Source<HistorySteps>, refresh: (updateOthers: () => void) => void] {
  const [changes, setChanges] = createSource({ count: 0 }, report);
  let snapshot: HistorySteps = { past: [], future: [] };
  let isStale = false;

  function getSnapshot(): HistorySteps {
    if (!isStale) return snapshot;
    isStale = false;
    const handlesOf = (direction: Direction): HistoryStep[] =>
      timeline.available(direction).map(({ handle }) => handle);
    const past = handlesOf("undo");
    const future = handlesOf("redo").reverse();
    if (!haveSameItems(past, snapshot.past) || !haveSameItems(future, snapshot.future)) snapshot = { past, future };
    return snapshot;
  }

  function subscribe(callback: (steps: HistorySteps) => void): Subscription {
    let seen = getSnapshot();
    return changes.subscribeTo.All(() => {
      if (seen !== getSnapshot()) callback((seen = snapshot));
    });
  }

  function refresh(updateOthers: () => void): void {
    isStale = true;
    updateOthers();
    setChanges({ count: changes.getSnapshot().count + 1 });
  }

  return [hydratable({ getSnapshot, subscribeTo: { All: subscribe } }), refresh];
}
