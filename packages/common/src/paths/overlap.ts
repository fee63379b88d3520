// Tells whether two changes, one made after the other, conflict.
//
//   earlier sets cards[id 1].title; later sets cards[id 1].done    neither function is true
//   earlier sets cards[id 1].title; later sets cards[id 1].title   `overlaps` is true
//   earlier sets cards[id 1].title; later removes cards[id 1]      both are true
import { ABSENT, hasKeys, kindOf } from "./containers.js";
import type { Delta, Part } from "./diff.js";
import type { IdentityOf } from "./identities.js";

export type ConflictTest = (earlier: Delta, later: Delta, identityOf: IdentityOf) => boolean;

const isEdit = ({ from, to }: Part): boolean => from >= 0 && to >= 0;

const overwritesLeaf = (part: Part): boolean => isEdit(part) && !part.parts && !kindOf(part.before);

/** The pairs of parts of two changes to one container that are about the same entry. */
function* partsOfSameEntry(earlier: Delta, later: Delta, identityOf: IdentityOf): Generator<[Part, Part]> {
  const isKeyed = hasKeys(kindOf(later.before));
  const byKey = new Map<unknown, Part[]>();
  // A number or a string that takes another's place in a list is known by both values.
  const keysOf = ({ key, before, after }: Part): Set<unknown> =>
    new Set(isKeyed ? [key] : [before, after].filter((item) => item !== ABSENT).map(identityOf));
  for (const part of earlier.parts!) {
    for (const key of keysOf(part)) if (!byKey.get(key)?.push(part)) byKey.set(key, [part]);
  }
  const hasSameLength = !isKeyed && (earlier.after as unknown[]).length === (later.before as unknown[]).length;
  for (const second of later.parts!) {
    for (const first of [...keysOf(second)].flatMap((key) => byKey.get(key) ?? [])) {
      // Two cells of a grid that hold the same value are still two cells.
      const areTwoCells = hasSameLength && overwritesLeaf(first) && overwritesLeaf(second) && first.to !== second.from;
      if (!areTwoCells) yield [first, second];
    }
  }
}

/**
 * Whether both have set the same path, or one a path below the other's. Moving an item and editing it do not overlap.
 */
export const overlaps: ConflictTest = (earlier, later, identityOf) => {
  if (!earlier.parts || !later.parts || kindOf(earlier.after) !== kindOf(later.before)) return true;
  for (const [first, second] of partsOfSameEntry(earlier, later, identityOf)) {
    if ((first.isMoved && second.isMoved) || overlaps(first, second, identityOf)) return true;
  }
  return false;
};

/** Whether the later change has added or removed an item that the earlier one has changed. A leaf field is no item. */
export const addsOrRemovesItem: ConflictTest = (earlier, later, identityOf) => {
  if (!earlier.parts || !later.parts) return false;
  const isKeyed = hasKeys(kindOf(later.before));
  for (const [first, second] of partsOfSameEntry(earlier, later, identityOf)) {
    const isItem = !isKeyed || kindOf(second.before) || kindOf(second.after);
    if (isEdit(second) ? addsOrRemovesItem(first, second, identityOf) : isItem) return true;
  }
  return false;
};
