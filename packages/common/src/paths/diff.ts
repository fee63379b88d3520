// A change, as the tree of the paths that it set. Whatever is the same reference is skipped.
import { align, identityOf, movedIn, noteEdit, pairInPlace, waysToMatch } from "./align.js";
import { ABSENT, contentsOf, hasKeys, isSameLeaf, kindOf, type Kind } from "./containers.js";

/** What became of one place. */
export interface Delta {
  readonly before: unknown;
  readonly after: unknown;
  /** What changed within it, in order, with removals last. Absent if it was replaced whole. */
  readonly inside?: readonly Part[] | undefined;
}

/** A place in a container. An added one has `ABSENT` for `before`, and a removed one for `after`. */
export interface Part extends Delta {
  /** A field's name, a Map's key, or an item's identity. */
  readonly key: unknown;
  /** Its index before and after, or -1. */
  readonly from: number;
  readonly to: number;
  /** The order of an object's fields does not count. */
  readonly isMoved: boolean;
}

/** Past this depth a value is a leaf, which bounds the stack. */
export const MAX_DEPTH = 100;
/** So is one that this many paths have led to, which bounds the time. */
const MAX_VISITS = 32;

/** `undefined` if nothing has changed. A value that holds itself is a leaf, as a copy would break its circle. */
export function diff(first: unknown, last: unknown): Delta | undefined {
  const visits = new Map<unknown, number>();
  /** The containers on the way to the present place, and whether each has been met again within itself. */
  const lineage = new Map<unknown, boolean>();

  function compare(before: unknown, after: unknown): Delta | undefined {
    if (isSameLeaf(before, after)) return undefined;
    const kind = kindOf(before);
    const visit = (visits.get(before) ?? 0) + 1;
    if (lineage.has(before)) lineage.set(before, true);
    else if (kind && kind === kindOf(after) && lineage.size < MAX_DEPTH && visit <= MAX_VISITS) {
      visits.set(before, visit);
      lineage.set(before, false);
      const inside = compareContents(kind, before, after);
      const isCircle = lineage.get(before);
      lineage.delete(before);
      if (!isCircle) return inside.length ? { before, after, inside } : undefined;
    }
    return { before, after };
  }

  function compareContents(kind: Kind, before: unknown, after: unknown): Part[] {
    const [old, next] = [contentsOf(before), contentsOf(after)];
    const sources = align(old.keys, next.keys, waysToMatch(kind));
    if (kind === "list") pairInPlace(old.keys, next.keys, sources);
    const moved = movedIn(kind === "object" ? [] : sources);
    const isKept = new Uint8Array(old.keys.length);
    const parts: Part[] = [];

    function add(from: number, to: number): void {
      const before = from < 0 ? ABSENT : old.values[from];
      const after = to < 0 ? ABSENT : next.values[to];
      const isMoved = moved.has(to);
      if (Object.is(before, after) && !isMoved) return;
      const key = from < 0 ? next.keys[to] : old.keys[from];
      if (!hasKeys(kind) && from >= 0) noteEdit(before, after);
      const delta = compare(before, after) ?? (isMoved ? { before, after, inside: [] } : undefined);
      if (delta) parts.push({ ...delta, key: hasKeys(kind) ? key : identityOf(key), from, to, isMoved });
    }

    sources.forEach((from, to) => {
      if (from >= 0) isKept[from] = 1;
      add(from, to);
    });
    for (let from = isKept.indexOf(0); from >= 0; from = isKept.indexOf(0, from + 1)) add(from, -1);
    return parts;
  }

  return compare(first, last);
}
