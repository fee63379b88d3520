// Decides where the entries that I have added or moved go in their container, which has changed too.
//
//   base [a], mine [a, m], theirs [a, t]
//   If my change is the newer one, an entry at an end stays at that end:   [a, t, m]
//   If it is the older one, an entry stays right after its left neighbour: [a, m, t]
import { findMoved, type OldIndexes } from "./align.js";
import type { Entry } from "./containers.js";
import type { Part } from "./diff.js";

/**
 * Gives their entries with mine among them. Each of mine goes beside an anchor: a neighbour that neither side has
 * moved.
 *
 * @param toInsert - By their index in my container.
 * @param theirIndexes - For each entry of the base, its index in their container, or -1.
 */
export function insertEntries(
  theirs: readonly Entry[],
  toInsert: ReadonlyMap<number, Entry>,
  parts: readonly Part[],
  theirIndexes: OldIndexes,
  myLength: number,
  isOlder: boolean | undefined,
): readonly Entry[] {
  if (!toInsert.size) return theirs;
  // A move counts as both: the entry is taken out at an index of the base, and put in at one of mine.
  const takenOut = new Set(parts.flatMap(({ from, to, isMoved }) => (to < 0 || isMoved ? from : [])));
  const putIn = new Set(parts.flatMap(({ from, to, isMoved }) => (from < 0 || isMoved ? to : [])));
  const movedByThem = findMoved(theirIndexes.map((index, from) => (takenOut.has(from) ? -1 : index)));
  /** What goes in front of each of their indexes. */
  const insertions = new Map<number, Entry[]>();
  /** My entries since the last anchor. */
  let waiting: Entry[] = [];
  let lastAnchor = -1;
  let from = -1;

  function insertWaiting(index: number): void {
    if (waiting.length) insertions.set(index, [...(insertions.get(index) ?? []), ...waiting]);
    waiting = [];
  }

  // Walks through my container with `to`, and through the base beside it with `from`.
  for (let to = 0; to < myLength; to++) {
    if (!putIn.has(to)) {
      // The entries that I have put first stay first.
      if (from < 0 && !isOlder) insertWaiting(0);
      do from++;
      while (takenOut.has(from));
      const index = theirIndexes[from]!;
      if (index >= 0 && !movedByThem.has(from)) {
        insertWaiting(isOlder && lastAnchor >= 0 ? lastAnchor + 1 : index);
        lastAnchor = index;
      }
    }
    if (toInsert.has(to)) waiting.push(toInsert.get(to)!);
  }
  insertWaiting(isOlder ? lastAnchor + 1 : theirs.length);
  const before = (index: number): Entry[] => insertions.get(index) ?? [];
  return theirs.flatMap((entry, index) => [...before(index), entry]).concat(before(theirs.length));
}
