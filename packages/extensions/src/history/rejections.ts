// Keeps a timeline right when an optimistic change is rejected. It matters only where an `effect` makes such changes.
//
//   A sets the title from "a" to "b" (optimistic), and B sets it from "b" to "c". Then A is rejected.
//   A's step ends, and B's step becomes "a" → "c", so that no undo can bring back the rejected "b".
//
// An undo or a redo can be optimistic too. If it is rejected, the step that it used comes back.
import type { Change } from "../changes/change.js";
import { isPending, isRejected, trackChanges, withoutRejected, type Holder } from "../optimistic/for-history.js";
import { conflicts, type Direction, type Step, type Timeline } from "./timeline.js";

/** An undo or a redo that was made while some optimistic change was pending. */
interface Undo {
  readonly direction: Direction;
  readonly usedStep: Step;
  readonly changes: readonly Change[];
  /**
   * The changes of later undos on the step's paths. Unless those are rejected too, the step no longer fits the state.
   */
  readonly laterChanges: Change[];
}

const wasRejected = ({ changes }: Undo): boolean => changes.some(isRejected);

/**
 * Whether a rejection that is still to come could bring back the step of this undo. At first that is the undo's own
 * rejection. After that, the step waits for the rejection of the later undos on its paths.
 */
const mayReturn = (undo: Undo): boolean => (wasRejected(undo) ? undo.laterChanges : undo.changes).some(isPending);

export class Rejections {
  readonly #timeline: Timeline;
  readonly #holders = new WeakMap<Step, Holder>();
  #undos: Undo[] = [];

  constructor(timeline: Timeline) {
    this.#timeline = timeline;
  }

  /** Has the journal keep these changes of a step correct, for as long as the timeline has that step. */
  track(step: Step, changes: readonly Change[], undone?: readonly Change[]): void {
    const holder: Holder = this.#holders.get(step) ?? {
      isKept: () => this.#timeline.has(step),
      replaceChanges: (replace) => (step.changes = step.changes.flatMap((change) => replace(change) ?? [])),
    };
    this.#holders.set(step, holder);
    trackChanges(changes, holder, undone);
  }

  /** Like the timeline's `use`, for an undo or a redo while an optimistic change is pending. */
  use(direction: Direction, usedStep: Step, changes: readonly Change[]): void {
    this.#undos = this.#undos.filter(mayReturn);
    for (const earlier of this.#undos) {
      const isOnSamePath = earlier.direction === direction && conflicts(earlier.usedStep, changes);
      if (isOnSamePath) earlier.laterChanges.push(...changes);
    }
    const undo: Undo = { direction, usedStep, changes, laterChanges: [] };
    this.#undos.push(undo);
    const inverse = this.#timeline.use(direction, usedStep, changes, () => mayReturn(undo));
    this.track(inverse, changes, usedStep.changes);
  }

  /** A take-back of the `rejected` changes has committed, and has made these `changes` to the history's stores. */
  onTakeBack(rejected: readonly Change[], changes: readonly Change[]): void {
    // The journal of another copy of Lumenflux corrects no change of this copy, so the steps on those paths have to
    // end.
    const uncorrected = rejected.filter((change) => !isRejected(change));
    if (uncorrected.length) this.#timeline.end(conflicts, [...uncorrected, ...changes]);

    const returns = (undo: Undo): boolean =>
      wasRejected(undo) && !undo.laterChanges.some((change) => withoutRejected(change).delta);
    for (const { direction, usedStep } of this.#undos.filter(returns)) this.#timeline.putBack(direction, usedStep);
    this.#undos = this.#undos.filter((undo) => !returns(undo));
    this.#timeline.correctChanges(withoutRejected);
  }

  /** To be called when no optimistic change is pending any more. */
  clear(): void {
    this.#undos = [];
  }
}
