// One store's changes, from its oldest pending one on. A rejection goes back to the state before the rejected change,
// and makes the later ones again. So the result depends on which changes are left, not on the order of the rejections.
//
//   []  → A adds "tea" (pending) → ["tea"] → B adds "cake" → ["tea", "cake"]
//   log.reject(A); // ["cake"], and B is now the change [] → ["cake"]
import { contentsOf } from "../../../common/dist/paths/containers.js";
import type { Delta, Part } from "../../../common/dist/paths/diff.js";
import { invert } from "../../../common/dist/paths/invert.js";
import { movesIn } from "../../../common/dist/paths/moves.js";
import { overlaps } from "../../../common/dist/paths/overlap.js";
import { entryOf, markRejected, type Entry } from "./entry.js";
import { replay } from "./replay.js";

/**
 * Past this length, neighbouring changes are joined where they can be, so that a request that hangs holds few states.
 */
const JOIN_AFTER = 50;

const hasPart = (delta: Delta | undefined, test: (part: Part) => boolean): boolean =>
  !!delta?.parts?.some((part) => test(part) || hasPart(part, test));

const removesOrMoves = (delta: Delta | undefined): boolean => hasPart(delta, ({ to, isMoved }) => to < 0 || isMoved);
const addsOrMoves = (delta: Delta | undefined): boolean => hasPart(delta, ({ from, isMoved }) => from < 0 || isMoved);

const addsToEmpty = (delta: Delta | undefined): boolean =>
  !!delta?.parts?.length && (!contentsOf(delta.before).keys.length || delta.parts.some(addsToEmpty));

/**
 * Whether one change can stand for both. A removal and an addition in one change would look like a move, or like no
 * change at all. Two additions to an empty list would no longer show at which end each was made.
 */
function canJoin(first: Entry, second: Entry): boolean {
  if ([first, second].some(({ staysSeparate, original, current }) => staysSeparate || original !== current))
    return false;
  if (!Object.is(first.original.after, second.original.before)) return false;
  const [one, other] = [first.original.delta, second.original.delta];
  const mixesRemovalAndAddition =
    (removesOrMoves(one) && addsOrMoves(other)) || (addsOrMoves(one) && removesOrMoves(other));
  return !mixesRemovalAndAddition && !(addsOrMoves(other) && addsToEmpty(one));
}

/** Whether a change only edits values that no later change has touched. The later ones then need no replay. */
function isIndependent({ current: change }: Entry, later: readonly Entry[]): boolean {
  if (!change.delta || removesOrMoves(change.delta) || addsOrMoves(change.delta)) return false;
  return !later.some(
    ({ isReset, original, current, repeats }) =>
      isReset || [original, current, repeats].some((other) => other && change.conflictsWith(other, overlaps)),
  );
}

/** Tells the later changes where the items that a rejected change had moved go back to. */
function addRevertedMoves({ current, original }: Entry, later: readonly Entry[]): void {
  const moves = [...new Set([current, original])].flatMap(({ delta, identities }) =>
    movesIn(delta && invert(delta, identities.identityOf)),
  );
  if (moves.length) for (const entry of later) entry.revertedMoves = [...moves, ...entry.revertedMoves];
}

export class Log {
  /** The store's committed state. */
  state: unknown;
  readonly #entries: Entry[] = [];
  /**
   * The entries from this index on have not been replayed since an independent change was rejected. The delta of each
   * is right, but its `before` and `after` still hold the rejected values.
   */
  #firstStale = Infinity;

  add(entry: Entry): void {
    const entries = this.#entries;
    // The new entry is not joined yet, as a history that hears of this cycle later may still track its change.
    const [first, second] = entries.slice(-2) as [Entry, Entry];
    if (entries.length > JOIN_AFTER && canJoin(first, second)) {
      entries.splice(-2, 2, entryOf(first.original.withStates(first.original.before, second.original.after)));
      if (this.#firstStale < Infinity) this.#firstStale = Math.min(this.#firstStale, entries.length - 1);
    }
    entries.push(entry);
    this.state = entry.original.after;
  }

  /** Gives the store's state without this entry's change. */
  reject(entry: Entry): unknown {
    this.replayUpTo(entry);
    const index = this.#entries.indexOf(entry);
    if (index < 0) {
      markRejected(entry);
      return this.state;
    }
    const later = this.#entries.slice(index + 1);
    if (later.length) addRevertedMoves(entry, later);
    const independent = later.length && isIndependent(entry, later) ? entry.current : undefined;
    markRejected(entry);
    this.#firstStale = index + 1;
    // This costs one copy of the state, however many changes have come since.
    if (independent) return independent.revert(this.state);
    const last = this.#entries.at(-1)!;
    this.replayUpTo(last);
    this.#firstStale = Infinity;
    return last.current.after;
  }

  /** Replays the stale entries, up to and including this one. */
  replayUpTo(entry: Entry): void {
    const entries = this.#entries;
    for (const last = entries.indexOf(entry); this.#firstStale <= last; this.#firstStale++) {
      replay(entries[this.#firstStale]!, entries[this.#firstStale - 1]!.current.after);
    }
  }

  /** Drops the entries before the oldest pending one. Returns whether any is left. */
  trim(): boolean {
    const oldest = this.#entries.find(({ isPending }) => isPending);
    if (oldest) this.replayUpTo(oldest);
    const dropped = this.#entries.splice(0, oldest ? this.#entries.indexOf(oldest) : Infinity);
    // A history may hold these for long, and each undo would keep all earlier ones alive.
    for (const entry of dropped) entry.undoes = undefined;
    this.#firstStale -= dropped.length;
    return !!oldest;
  }
}
