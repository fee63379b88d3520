// Describes a change as a tree of the paths that it set. A branch that is the same reference in both states is skipped.
//
//   diff({ name: "a", tags: ["x"] }, { name: "a", tags: ["x", "y"] });
//   // { before, after, parts: [{ key: "tags", parts: [{ key: "y", before: ABSENT, after: "y", from: -1, to: 1 }] }] }
import { ignore } from "../values.js";
import { align, findMoved, findUnmatched, matchByPosition, waysToMatch } from "./align.js";
import { ABSENT, contentsToCompare, hasKeys, isSameValue, kindOf } from "./containers.js";
import type { Contents, Kind } from "./containers.js";
import { idOrItself, type ItemIdentities } from "./identities.js";
import { withoutSameEnds } from "./same-ends.js";

/** How one value has changed. */
export interface Delta {
  readonly before: unknown;
  readonly after: unknown;
  /** The changes within the value. `undefined` if it was replaced whole, and empty for an item that has only moved. */
  readonly parts?: readonly Part[] | undefined;
}

/** The change of one entry of a container. An added entry has `ABSENT` for `before`, and a removed one for `after`. */
export interface Part extends Delta {
  /** A field's name, a Map's key, or an item's identity. */
  readonly key: unknown;
  /** Its index before the change, or -1 if it was added. */
  readonly from: number;
  /** Its index after the change, or -1 if it was removed. */
  readonly to: number;
  /** Whether its order among the others has changed. The order of an object's fields does not count. */
  readonly isMoved: boolean;
}

/** A move counts as both: the entry is taken out at its old index, and put in at its new one. */
export const takesOut = ({ to, isMoved }: Part): boolean => to < 0 || isMoved;
export const putsIn = ({ from, isMoved }: Part): boolean => from < 0 || isMoved;

/** Past this depth a value is a leaf, which keeps the stack small. */
export const MAX_DEPTH = 100;
/**
 * Each entry that is compared allows this many repeated comparisons of an entry that several paths lead to. So every
 * row of a table may share an object, but branches that are shared within each other do not take exponential time.
 */
const REPEATS_PER_ENTRY = 32;
/** Once this many values have been too deep, all others are leaves: getters can make up a tree that has no end. */
const MAX_TOO_DEEP = 1000;

/**
 * `undefined` if nothing has changed. The result depends on the arguments alone, and nothing is remembered. A value
 * that contains itself is a leaf, because a merged copy of it would break the circle.
 */
export const diff = (before: unknown, after: unknown, identityOf = idOrItself): Delta | undefined =>
  diffAndRecord(before, after, { identityOf, recordEdit: ignore, narrow: withoutSameEnds });

/** Like `diff`, for a change that will be merged. It tells the caller's `ItemIdentities` of each edited item. */
export function diffAndRecord(
  oldState: unknown,
  newState: unknown,
  { identityOf, recordEdit, matchEdits = matchByPosition, narrow }: ItemIdentities,
): Delta | undefined {
  const visited = new Set<unknown>();
  let repeatsLeft = 0;
  /** The containers on the way to the current value, each with whether it has been found within itself. */
  const ancestors = new Map<unknown, boolean>();
  let tooDeep = 0;

  function compareValues(before: unknown, after: unknown): Delta | undefined {
    try {
      if (isSameValue(before, after)) return undefined;
      const parts = findParts(before, after);
      return parts?.length === 0 ? undefined : { before, after, parts };
    } catch {
      // A getter has thrown, or a proxy is revoked.
      ancestors.delete(before);
      return { before, after };
    }
  }

  /** `undefined` if the values count as leaves. */
  function findParts(before: unknown, after: unknown): Part[] | undefined {
    if (ancestors.has(before)) return void ancestors.set(before, true);
    const kind = kindOf(before);
    const isRepeat = visited.has(before) && visited.has(after);
    if (!kind || kind !== kindOf(after) || (isRepeat && repeatsLeft < 0) || tooDeep > MAX_TOO_DEEP) return undefined;
    if (ancestors.size === MAX_DEPTH) return void tooDeep++;
    const [old, next] = contentsToCompare(before, after);
    repeatsLeft += old.keys.length * (isRepeat ? -1 : REPEATS_PER_ENTRY);
    visited.add(before).add(after);
    ancestors.set(before, false);
    const parts = compareContents(kind, ...(narrow?.(old, next) ?? [0, old, next]));
    const isCircular = ancestors.get(before);
    ancestors.delete(before);
    return isCircular ? undefined : parts;
  }

  function compareContents(kind: Kind, start: number, old: Contents, next: Contents): Part[] {
    const oldIndexes = align(old.keys, next.keys, waysToMatch(kind, identityOf));
    if (kind === "list") matchEdits(old.keys, next.keys, oldIndexes);
    const moved = next.moved ?? findMoved(kind === "object" ? [] : oldIndexes);
    const indexIn = ({ indexes }: Contents, at: number): number => (at < 0 ? at : (indexes?.[at] ?? start + at));
    const parts: Part[] = [];

    function addPart(from: number, to: number): void {
      const before = from < 0 ? ABSENT : old.values[from];
      const after = to < 0 ? ABSENT : next.values[to];
      const isMoved = moved.has(to);
      if (Object.is(before, after) && !isMoved) return;
      if (!hasKeys(kind)) recordEdit(before, after);
      const ownKey = from < 0 ? next.keys[to] : old.keys[from];
      const key = hasKeys(kind) ? ownKey : identityOf(ownKey);
      const delta = compareValues(before, after) ?? (isMoved ? { before, after, parts: [] } : undefined);
      if (!delta) return;
      const place: Omit<Part, keyof Delta> = { key, from: indexIn(old, from), to: indexIn(next, to), isMoved };
      // With a spread, V8 takes several times as long to make the part.
      parts.push(Object.assign(delta, place));
    }

    oldIndexes.forEach(addPart);
    for (const from of findUnmatched(old.keys, oldIndexes)) addPart(from, -1);
    return parts;
  }

  return compareValues(oldState, newState);
}
