// One store's changes, from the oldest that may yet be refused. Its state is what those that stand add up to.
import type { Delta, Part } from "../../../common/dist/paths/diff.js";
import { invert } from "../../../common/dist/paths/invert.js";
import { movesIn } from "../../../common/dist/paths/moves.js";
import { Change } from "./change.js";

/** Past this length, changes that nobody has claimed are joined, so that a request that hangs holds few states. */
const JOIN_AFTER = 50;

const has = (delta: Delta | undefined, test: (part: Part) => boolean): boolean =>
  !!delta?.inside?.some((part) => test(part) || has(part, test));

const takesOut = ({ made }: Change): boolean => has(made.delta, ({ to, isMoved }) => to < 0 || isMoved);
const putsIn = ({ made }: Change): boolean => has(made.delta, ({ from, isMoved }) => from < 0 || isMoved);

/** A removal and an addition in one change would look like a move, or like no change at all. */
function canJoin(first: Change, second: Change): boolean {
  if ([first, second].some(({ isClaimed, made, now }) => isClaimed || made !== now)) return false;
  return !(takesOut(first) && putsIn(second)) && !(putsIn(first) && takesOut(second));
}

export class Log {
  /** The store's committed state. */
  state: unknown;
  readonly #changes: Change[] = [];

  add(change: Change): void {
    const changes = this.#changes;
    // Not the new one: a history may yet claim that.
    const [first, second] = changes.slice(-2) as [Change, Change];
    if (changes.length > JOIN_AFTER && canJoin(first, second)) {
      changes.splice(-2, 2, new Change(first.id, first.made.before, second.made.after));
    }
    changes.push(change);
    this.state = change.made.after;
  }

  /** Makes the later changes again without a refused one, and gives the state. */
  without(refused: Change): unknown {
    const index = this.#changes.indexOf(refused);
    if (index < 0) return this.state;
    const later = this.#changes.slice(index + 1);
    const spans = later.length ? new Set([refused.now, refused.made]) : [];
    const detours = [...spans].flatMap(({ delta }) => movesIn(delta && invert(delta)));
    let state = refused.replay(refused.now.before);
    for (const change of later) {
      if (detours.length) change.detours = [...detours, ...change.detours];
      state = change.replay(state);
    }
    return state;
  }

  /** Drops the changes before the first that may yet be refused. Gives whether any is left. */
  trim(): boolean {
    const first = this.#changes.findIndex(({ isPending }) => isPending);
    for (const change of this.#changes.splice(0, first < 0 ? Infinity : first)) change.reverts = undefined;
    return first >= 0;
  }
}
