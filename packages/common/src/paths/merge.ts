// The three-way merge: a change that was made to one state is applied to another.
import { isCollection } from "../collection.js";
import { align, identityOf, itself, noteEdit, pairInPlace, waysToMatch } from "./align.js";
import { ABSENT, buildLike, contentsOf, hasKeys, isSameLeaf, kindOf, valueUnder } from "./containers.js";
import type { Entry, Fields, Kind } from "./containers.js";
import type { Delta, Part } from "./diff.js";
import { arrange } from "./order.js";

export interface Rules {
  /** Gives the value for a place that the other side has changed too, perhaps to the same. Either may be `ABSENT`. */
  readonly decide: (mine: Delta, theirs: unknown) => unknown;
  /** Whether the change belongs before the other side's, as an undo does. It tells where added items go. */
  readonly isOlder?: boolean;
}

/** `theirs`, with a change applied. Only the containers on the change's paths are looked into. */
export function merge(delta: Delta, theirs: unknown, rules: Rules): unknown {
  const { before, after, inside } = delta;
  if (isSameLeaf(theirs, before)) return after;
  if (inside && !inside.length) return theirs;
  const kind = kindOf(theirs);
  if (!inside || !kind || kind !== kindOf(before)) return rules.decide(delta, theirs);
  /** An item is looked for where it was, which is where it mostly still is. */
  const staysPut = ({ before, from, to }: Part): boolean =>
    kind === "list" && to >= 0 && !!kindOf(before) && identityOf(before) === identityOf((theirs as unknown[])[from]);
  const isInPlace = inside.every((part) => part.from >= 0 && !part.isMoved && (hasKeys(kind) || staysPut(part)));
  return isInPlace ? mergeInPlace(kind, inside, theirs, rules) : mergeInOrder(kind, delta, theirs, rules);
}

/** The common case, for the price of one copy. */
function mergeInPlace(kind: Kind, parts: readonly Part[], theirs: unknown, rules: Rules): unknown {
  const changes = parts.flatMap((part): Entry[] => {
    const key = kind === "list" ? part.from : part.key;
    const present = valueUnder(theirs, key);
    const value = merge(part, present, rules);
    if (kind === "list") noteEdit(present, value);
    return Object.is(value, present) ? [] : [[key, value]];
  });
  if (!changes.length) return theirs;
  if (isCollection(theirs)) {
    return changes.reduce((copy, [id, value]) => (value === ABSENT ? copy.without(id) : copy.with(id, value)), theirs);
  }
  const fields = Object.fromEntries(kind === "map" ? [] : (changes as [string, unknown][]));
  if (kind === "list") return Object.assign((theirs as unknown[]).slice(), fields);
  const copy = theirs instanceof Map ? new Map(theirs) : { ...(theirs as Fields), ...fields };
  for (const [key, value] of changes) {
    if (copy instanceof Map) {
      if (value === ABSENT) copy.delete(key);
      else copy.set(key, value);
    } else if (value === ABSENT) delete copy[key as string];
  }
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(theirs) as object | null);
}

function mergeInOrder(kind: Kind, delta: Delta, container: unknown, rules: Rules): unknown {
  const parts = delta.inside!;
  const [base, mine, theirs] = [contentsOf(delta.before).keys, contentsOf(delta.after).keys, contentsOf(container)];
  const places = align(theirs.keys, base, waysToMatch(kind));
  const twins = twinsOf(parts, base, mine, theirs.keys, places);
  const isFixedLength = kind === "list" && base.length === mine.length && base.length === theirs.keys.length;
  // A guess that is good enough for an edit, but could make a removal hit the wrong item.
  const editPlaces = [...places];
  if (isFixedLength) pairInPlace(theirs.keys, base, editPlaces);

  const entries = Array.from(theirs.values, (value, index): Entry => [theirs.keys[index], value]);
  const arrivals = new Map<number, Entry>();
  for (const part of parts) {
    const place = part.from < 0 ? twins.get(part)! : (part.to < 0 ? places : editPlaces)[part.from]!;
    const key = part.to < 0 ? part.key : mine[part.to];
    const value = merge(part, place < 0 ? ABSENT : theirs.values[place], rules);
    if (!hasKeys(kind)) noteEdit(theirs.values[place], value);
    if (place >= 0) entries[place] = [key, part.isMoved ? ABSENT : value];
    if (place < 0 || part.isMoved) arrivals.set(part.to, [key, value]);
  }
  const merged = arrange(entries, arrivals, { parts, places, length: mine.length }, rules.isOlder).filter(
    ([, value]) => value !== ABSENT,
  );
  // Both have rewritten a tuple, such as a point, which must not grow.
  if (isFixedLength && merged.length !== base.length && mine.every((item) => typeof item === "number")) {
    if (parts.some(({ from, to }) => to >= 0 && (from < 0 || places[from]! < 0))) return rules.decide(delta, container);
  }
  return buildLike(container, merged);
}

/** For each added part, where the other side has added the same, or -1. A further repeat of an item is not the same. */
function twinsOf(
  parts: readonly Part[],
  base: readonly unknown[],
  mine: readonly unknown[],
  theirs: readonly unknown[],
  places: readonly number[],
): Map<Part, number> {
  const added = parts.filter(({ from }) => from < 0);
  const extras = added.length ? [...theirs] : [];
  if (added.length) for (const place of places) if (place >= 0) extras[place] = ABSENT;
  const keys = added.map(({ to }) => mine[to]);
  const twins = align(extras, keys, [itself, identityOf]);
  return new Map(
    added.map((part, index) => [part, twins[index]! < 0 || base.includes(keys[index]) ? -1 : twins[index]!]),
  );
}
