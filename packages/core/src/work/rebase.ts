// A three-way merge of states, which skips whatever is the same reference.
import { isPlainObject } from "../values.js";

type Entries = Map<unknown, unknown>;

/** Gives the value for a place that both sides have changed. They may have changed it to the same. */
export type Decide = (mine: unknown, theirs: unknown) => unknown;

/** A state may be circular. Past this depth, a value is not looked into. */
const MAX_DEPTH = 100;
const ABSENT = /* @__PURE__ */ Symbol();

const { is } = Object;

const kindOf = (value: unknown): unknown =>
  isPlainObject(value) ? Object : [Array, Map, Set].find((kind) => kind === (value as object | undefined)?.constructor);

/** An item is known by its `id` if it has one, and else by itself. */
const keyOf = (item: unknown): unknown => (item as { id?: unknown } | undefined)?.id ?? item;

/** `undefined` for a list in which two items cannot be told apart. */
function entriesOf(value: unknown): Entries | undefined {
  if (value instanceof Map) return value;
  if (isPlainObject(value)) return new Map(Reflect.ownKeys(value).map((key) => [key, value[key]]));
  const items = [...(value as unknown[])];
  const entries = new Map(items.map((item) => [keyOf(item), item]));
  return entries.size === items.length ? entries : undefined;
}

const keysIn = (entries: Entries, other: Entries): unknown[] => [...entries.keys()].filter((key) => other.has(key));

const startsWith = (list: unknown[], start: unknown[]): boolean =>
  start.length <= list.length && start.every((item, index) => is(item, list[index]));

/** The keys of both, in the order of `lead`. One that only `other` has stays in front of its successor there. */
function interleave(lead: Entries, other: Entries): unknown[] {
  const inFront = new Map<unknown, unknown[]>();
  let run: unknown[] = [];
  for (const key of other.keys()) {
    if (lead.has(key)) {
      inFront.set(key, run);
      run = [];
    } else run.push(key);
  }
  return [...lead.keys()].flatMap((key) => [...(inFront.get(key) ?? []), key]).concat(run);
}

/** An edit of an item with no id looks like a removal and an addition. If the other side lacks it too, that is a clash. */
const editsLostItem = (base: Entries, mine: Entries, theirs: Entries): boolean =>
  keysIn(mine, base).length < mine.size &&
  [...base].some(([key, item]) => key === item && !mine.has(key) && !theirs.has(key));

/** `theirs`, with the changes that lead from `base` to `mine`. */
export function rebase(base: unknown, mine: unknown, theirs: unknown, decide: Decide, depth = 0): unknown {
  if (is(base, theirs)) return mine;
  if (is(base, mine)) return theirs;
  const kind = kindOf(base);
  if (!kind || kind !== kindOf(mine) || kind !== kindOf(theirs) || depth > MAX_DEPTH) return decide(mine, theirs);

  const [from, to, onto] = [base, mine, theirs].map(entriesOf);
  if (!from || !to || !onto || (kind === Array && editsLostItem(from, to, onto))) {
    const [before, after] = [base, mine] as [unknown[], unknown[]];
    const appends = kind === Array && startsWith(after, before);
    return appends ? (theirs as unknown[]).concat(after.slice(before.length)) : decide(mine, theirs);
  }

  const keepsOrder = startsWith(keysIn(to, from), keysIn(from, to));
  const merged: Entries = new Map();
  for (const key of keepsOrder ? interleave(onto, to) : interleave(to, onto)) {
    const at = (entries: Entries): unknown => (entries.has(key) ? entries.get(key) : ABSENT);
    const value = rebase(at(from), at(to), at(onto), decide, depth + 1);
    if (value !== ABSENT) merged.set(key, value);
  }
  if (kind === Object) return Object.fromEntries(merged as Map<PropertyKey, unknown>);
  return kind === Map ? merged : kind === Set ? new Set(merged.values()) : [...merged.values()];
}
