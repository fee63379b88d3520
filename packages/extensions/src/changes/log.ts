// One store's changes, from the oldest that may yet be refused. Its state is what those that stand add up to.
import { contentsOf } from "../../../common/dist/paths/containers.js";
import type { Delta, Part } from "../../../common/dist/paths/diff.js";
import { invert } from "../../../common/dist/paths/invert.js";
import { movesIn } from "../../../common/dist/paths/moves.js";
import { overlaps } from "../../../common/dist/paths/overlap.js";
import { Change } from "./change.js";

/** Past this length, changes that nobody has claimed are joined, so that a request that hangs holds few states. */
const JOIN_AFTER = 50;

const has = (delta: Delta | undefined, test: (part: Part) => boolean): boolean =>
  !!delta?.inside?.some((part) => test(part) || has(part, test));

const takesOut = (delta: Delta | undefined): boolean => has(delta, ({ to, isMoved }) => to < 0 || isMoved);
const putsIn = (delta: Delta | undefined): boolean => has(delta, ({ from, isMoved }) => from < 0 || isMoved);

const fillsEmpty = (delta: Delta | undefined): boolean =>
  !!delta?.inside?.length && (!contentsOf(delta.before).keys.length || delta.inside.some(fillsEmpty));

/**
 * A removal and an addition in one change would look like a move, or like no change at all. Two additions to an empty
 * list would not tell at which end each was made.
 */
function canJoin(first: Change, second: Change): boolean {
  if ([first, second].some(({ isClaimed, made, now }) => isClaimed || made !== now)) return false;
  if (!Object.is(first.made.after, second.made.before)) return false;
  const [one, other] = [first.made.delta, second.made.delta];
  return !(putsIn(other) && (takesOut(one) || fillsEmpty(one))) && !(putsIn(one) && takesOut(other));
}

/** Whether the later changes would have been the same without this one. */
function standsAlone({ now: { delta } }: Change, later: readonly Change[]): boolean {
  if (!delta || takesOut(delta) || putsIn(delta)) return false;
  const meets = (other: Delta | undefined): boolean => !!other && overlaps(delta, other);
  return !later.some(
    ({ isReset, made, now, repeats }) => isReset || meets(made.delta) || meets(now.delta) || meets(repeats?.delta),
  );
}

/** Tells the later changes where the items that a refused one has moved go back to. */
function noteDetours({ now, made }: Change, later: readonly Change[]): void {
  const detours = [...new Set([now, made])].flatMap(({ delta }) => movesIn(delta && invert(delta)));
  if (detours.length) for (const change of later) change.detours = [...detours, ...change.detours];
}

export class Log {
  /** The store's committed state. */
  state: unknown;
  readonly #changes: Change[] = [];
  /** From this index on, the states of a change may hold refused values. What it does to them is right. */
  #firstStale = Infinity;

  add(change: Change): void {
    const changes = this.#changes;
    // Not the new one: a history may yet claim that.
    const [first, second] = changes.slice(-2) as [Change, Change];
    if (changes.length > JOIN_AFTER && canJoin(first, second)) {
      changes.splice(-2, 2, new Change(first.id, first.made.before, second.made.after));
      if (this.#firstStale < Infinity) this.#firstStale = Math.min(this.#firstStale, changes.length - 1);
    }
    changes.push(change);
    this.state = change.made.after;
  }

  /** The state without a change. Unless that stands alone, the later ones are made again. */
  refuse(refused: Change): unknown {
    // First, as a refused change does nothing, and what this one has done must be known.
    this.catchUp(refused);
    refused.isRefused = true;
    const index = this.#changes.indexOf(refused);
    if (index < 0) return this.state;
    const later = this.#changes.slice(index + 1);
    if (later.length) noteDetours(refused, later);
    const isAlone = later.length > 0 && standsAlone(refused, later);
    const reverted = isAlone ? refused.revert(this.state) : undefined;
    refused.replay(refused.now.before);
    this.#firstStale = index + 1;
    if (isAlone) return reverted;
    const last = this.#changes.at(-1)!;
    this.catchUp(last);
    this.#firstStale = Infinity;
    return last.now.after;
  }

  /** Brings the states of the changes up to this one up to date. */
  catchUp(change: Change): void {
    const changes = this.#changes;
    for (const last = changes.indexOf(change); this.#firstStale <= last; this.#firstStale++) {
      changes[this.#firstStale]!.replay(changes[this.#firstStale - 1]!.now.after);
    }
  }

  /** Drops the changes before the first that may yet be refused. Gives whether any is left. */
  trim(): boolean {
    const first = this.#changes.find(({ isPending }) => isPending);
    if (first) this.catchUp(first);
    const dropped = this.#changes.splice(0, first ? this.#changes.indexOf(first) : Infinity);
    for (const change of dropped) change.reverts = undefined;
    this.#firstStale -= dropped.length;
    return !!first;
  }
}
