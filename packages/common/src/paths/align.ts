// Which item of one sequence is which of another.
import { hasKeys, kindOf, type Kind } from "./containers.js";

/** For each item of a sequence, its index in another, or -1. */
export type Sources = number[];

export type KeyOf = (item: unknown) => unknown;

/** For each form of an item with no id that changes have edited, the one form that stands for all. */
const identities = /* @__PURE__ */ new WeakMap<object, unknown>();

/** An id that is an object would not match its own copy. */
export function idOf(item: unknown): unknown {
  const id = (item as { id?: unknown } | null | undefined)?.id;
  return typeof id === "object" ? undefined : id;
}

/** What an item of a list or a Set is known by, through its edits. */
export const identityOf: KeyOf = (item) => idOf(item) ?? identities.get(item as object) ?? item;

/** Changes are compared on demand, so a later one may be noted first. */
export function noteEdit(before: unknown, after: unknown): void {
  if (!kindOf(before) || !kindOf(after) || (idOf(before) ?? idOf(after)) !== undefined) return;
  const identity = identities.get(before as object) ?? identities.get(after as object) ?? before;
  for (const form of [before, after] as object[]) if (!identities.has(form)) identities.set(form, identity);
}

/** How many values of an item its text may have. Branches that are shared could make it endless. */
const MAX_TEXT = 10_000;

/** A hint only: two items that it matches are still compared. */
function textOf(item: unknown): unknown {
  if (idOf(item) !== undefined || !(kindOf(item) || item instanceof Date)) return item;
  let room = MAX_TEXT;
  try {
    return JSON.stringify(item, (_, value: unknown) => {
      if (!room--) throw new RangeError();
      return value instanceof Map || value instanceof Set ? [...value] : value;
    });
  } catch {
    return item;
  }
}

export const itself: KeyOf = (item) => item;

export const waysToMatch = (kind: Kind): KeyOf[] => (hasKeys(kind) ? [itself] : [itself, identityOf, textOf]);

/** Each way is tried on the items that those before it have left unmatched. */
export function align(before: readonly unknown[], after: readonly unknown[], ways: KeyOf[]): Sources {
  const sources: Sources = new Array<number>(after.length).fill(-1);
  let [start, end, formerEnd] = [0, after.length, before.length];
  const hasMiddle = (): boolean => start < end && start < formerEnd;
  for (; hasMiddle() && Object.is(before[start], after[start]); start++) sources[start] = start;
  for (; hasMiddle() && Object.is(before[formerEnd - 1], after[end - 1]); end--) sources[end - 1] = --formerEnd;

  /** Last first, so that repeats are handed out in order. */
  const free = new Set<number>();
  for (let index = formerEnd - 1; index >= start; index--) {
    if (end === formerEnd && Object.is(before[index], after[index])) sources[index] = index;
    else free.add(index);
  }
  for (const keyOf of ways) {
    const waiting = new Map<unknown, number[]>();
    for (const index of free) {
      const key = keyOf(before[index]);
      if (!waiting.get(key)?.push(index)) waiting.set(key, [index]);
    }
    for (let index = start; index < end && free.size; index++) {
      if (sources[index]! < 0) free.delete((sources[index] = waiting.get(keyOf(after[index]))?.pop() ?? -1));
    }
  }
  return sources;
}

/** Takes an unmatched item with no id, which stands where another has gone, for an edit of that one. */
export function pairInPlace(before: readonly unknown[], after: readonly unknown[], sources: Sources): void {
  const taken = new Set(sources.includes(-1) ? sources : []);
  sources.forEach((source, index) => {
    const place = index ? sources[index - 1]! + 1 : 0;
    if (source >= 0 || (index && !place) || place >= before.length || taken.has(place)) return;
    const [former, item] = [before[place], after[index]];
    if ((idOf(former) ?? idOf(item)) === undefined && kindOf(former) === kindOf(item))
      taken.add((sources[index] = place));
  });
}

/** The indexes of the fewest items that must have moved: those outside a longest rising run of sources. */
export function movedIn(sources: Sources): Set<number> {
  let highest = -1;
  if (sources.every((source) => source < 0 || (source > highest && (highest = source) >= 0))) return new Set();
  const moved = new Set<number>();
  /** For each length, the index at which the run with the lowest end ends. */
  const ends: number[] = [];
  const previous = new Map<number, number | undefined>();
  sources.forEach((source, index) => {
    if (source < 0) return;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sources[ends[middle]!]! < source) low = middle + 1;
      else high = middle;
    }
    previous.set(index, ends[low - 1]);
    ends[low] = index;
    moved.add(index);
  });
  for (let index = ends.at(-1); index !== undefined; index = previous.get(index)) moved.delete(index);
  return moved;
}
