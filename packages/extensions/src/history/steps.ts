// The source `history.steps`. Its lists are made when they are read, so a history whose steps nobody shows pays nothing.
import type { Source, Subscription } from "lumenflux";
import { createSource, hydratable } from "../shared/source.js";
import { haveSameItems } from "../shared/values.js";
import type { Direction, Timeline } from "./timeline.js";
import type { HistoryStep, HistorySteps } from "./types.js";

interface StepsSource {
  readonly source: Source<HistorySteps>;
  /** To be called whenever the timeline may have changed. The next read makes the lists again. */
  markStale(): void;
  /** Calls the subscribers, if the lists have changed. */
  notify(): void;
}

export function createStepsSource(timeline: Timeline, report: (error: unknown) => void): StepsSource {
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

  return {
    source: hydratable({ getSnapshot, subscribeTo: { All: subscribe } }),
    markStale: () => void (isStale = true),
    notify: () => setChanges({ count: changes.getSnapshot().count + 1 }),
  };
}
