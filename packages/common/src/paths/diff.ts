// A change, as the tree of the paths that it set. Whatever is the same reference is skipped.
import { changesBetween } from "../collection.js";
import { align, identityOf, movedIn, noteEdit, pairInPlace, waysToMatch } from "./align.js";
import { ABSENT, contentsOf, hasKeys, isSameLeaf, kindOf, valueUnder } from "./containers.js";
import type { Contents, Kind } from "./containers.js";

/** What became of one place. */
export interface Delta {
  readonly before: unknown;
  readonly after: unknown;
  /** What changed within it. Absent if it was replaced whole. */
  readonly inside?: readonly Part[] | undefined;
}

/** A place in a container. An added one has `ABSENT` for `before`, and a removed one for `after`. */
export interface Part extends Delta {
  /** A field's name, a Map's key, or an item's identity. */
  readonly key: unknown;
  /** Its index before and after, or -1. In a collection that only had records edited, it counts just those. */
  readonly from: number;
  readonly to: number;
  /** The order of an object's fields does not count. */
  readonly isMoved: boolean;
}

/** Past this depth a value is a leaf, which bounds the stack. */
export const MAX_DEPTH = 100;
/** So is one that this many paths have led to, which bounds the time. */
const MAX_VISITS = 32;
/** So is every further one once this many have been too deep: getters can make up a tree that has no end. */
const MAX_CUTS = 1000;

interface Options {
  /** Is told of each item that has become another. A mere onlooker must leave no such notes. */
  onEdit?: typeof noteEdit;
  /** Whether an item of this list that stands where another has gone may be an edit of that one. */
  hasEdits?: (list: readonly unknown[]) => boolean;
}

/** `undefined` if nothing has changed. A value that holds itself is a leaf, as a copy would break its circle. */
export function diff(first: unknown, last: unknown, { onEdit = noteEdit, hasEdits }: Options = {}): Delta | undefined {
  const visits = new Map<unknown, number>();
  /** The containers on the way to the present place, and whether each has been met again within itself. */
  const lineage = new Map<unknown, boolean>();
  let cuts = 0;

  function compare(before: unknown, after: unknown): Delta | undefined {
    try {
      if (isSameLeaf(before, after)) return undefined;
      const inside = lookInto(before, after);
      return inside?.length === 0 ? undefined : { before, after, inside };
    } catch {
      // A getter has thrown, or a proxy is revoked.
      lineage.delete(before);
      return { before, after };
    }
  }

  function lookInto(before: unknown, after: unknown): Part[] | undefined {
    if (lineage.has(before)) return void lineage.set(before, true);
    const kind = kindOf(before);
    const visit = (visits.get(before) ?? 0) + 1;
    if (!kind || kind !== kindOf(after) || visit > MAX_VISITS || cuts > MAX_CUTS) return undefined;
    if (lineage.size === MAX_DEPTH) return void cuts++;
    visits.set(before, visit);
    lineage.set(before, false);
    const inside = compareContents(kind, before, after);
    const isCircle = lineage.get(before);
    lineage.delete(before);
    return isCircle ? undefined : inside;
  }

  function compareContents(kind: Kind, before: unknown, after: unknown): Part[] {
    const [former, present] = contentsToCompare(before, after);
    const [start, old, next] = withoutSameEnds(former, present);
    const sources = align(old.keys, next.keys, waysToMatch(kind));
    if (kind === "list" && (hasEdits?.(former.keys) ?? true)) pairInPlace(old.keys, next.keys, sources);
    const moved = movedIn(kind === "object" ? [] : sources);
    const isKept = new Uint8Array(old.keys.length);
    const parts: Part[] = [];

    function add(from: number, to: number): void {
      const before = from < 0 ? ABSENT : old.values[from];
      const after = to < 0 ? ABSENT : next.values[to];
      const isMoved = moved.has(to);
      if (Object.is(before, after) && !isMoved) return;
      const key = from < 0 ? next.keys[to] : old.keys[from];
      if (!hasKeys(kind) && from >= 0) onEdit(before, after);
      const delta = compare(before, after) ?? (isMoved ? { before, after, inside: [] } : undefined);
      const place = { from: from < 0 ? from : start + from, to: to < 0 ? to : start + to };
      if (delta) parts.push({ ...delta, ...place, key: hasKeys(kind) ? key : identityOf(key), isMoved });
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

/** Of two collections with the same ids, only the edited records: the rest is not even listed. */
function contentsToCompare(before: unknown, after: unknown): [Contents, Contents] {
  const changes = changesBetween(before, after);
  const list = (container: unknown): Contents =>
    changes?.areEdits
      ? { keys: changes.ids, values: changes.ids.map((id) => valueUnder(container, id)) }
      : contentsOf(container);
  return [list(before), list(after)];
}

/** Most changes touch one stretch of a container, so only this loop goes through the rest. */
function withoutSameEnds(old: Contents, next: Contents): [start: number, old: Contents, next: Contents] {
  const isSame = (from: number, to: number): boolean =>
    old.values[from] === next.values[to] && old.keys[from] === next.keys[to];
  let [start, formerEnd, end] = [0, old.keys.length, next.keys.length];
  while (start < end && start < formerEnd && isSame(start, start)) start++;
  for (; start < end && start < formerEnd && isSame(formerEnd - 1, end - 1); end--) formerEnd--;
  const cut = ({ keys, values }: Contents, end: number): Contents => ({
    keys: keys.slice(start, end),
    values: values.slice(start, end),
  });
  return [start, cut(old, formerEnd), cut(next, end)];
}
