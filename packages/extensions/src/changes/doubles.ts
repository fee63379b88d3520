// An item was removed, another change then put it in another list, and the removal is taken back. Paths cannot tell
// whether that was a move or a second place, such as a favourite has. Keeping both loses nothing, and this says so.
import { idOf } from "../../../common/dist/paths/align.js";
import { ABSENT, contentsOf, hasKeys, kindOf } from "../../../common/dist/paths/containers.js";
import { MAX_DEPTH, diff, type Delta } from "../../../common/dist/paths/diff.js";
import { isSamePath, valueAt, type Path } from "../../../common/dist/paths/places.js";
import { quietly } from "../shared/values.js";
import { textOfPath, warn } from "../shared/warn.js";
import type { Checks } from "./checks.js";

/** A member of a collection. */
interface Item {
  /** The same for one item in two places. Records of two sorts may share an id, so it includes their fields' names. */
  readonly name: string;
  readonly key: unknown;
  readonly collection: Path;
}

/** How many values one check may read. Getters can make up a tree that has no end. */
const MAX_VALUES = 200_000;
let room = 0;

/** A record under its id, or a string in a list, which may be an id. */
function itemAt(container: unknown, collection: Path, key: unknown, value: unknown): Item | undefined {
  const isKeyed = hasKeys(kindOf(container));
  if (typeof value === "string") return isKeyed ? undefined : { name: JSON.stringify(value), key, collection };
  const id = kindOf(value) && idOf(value);
  if (typeof id !== "string" && typeof id !== "number") return undefined;
  if (isKeyed && key !== id && key !== String(id)) return undefined;
  return { name: JSON.stringify([id, Object.keys(value as object).sort()]), key, collection };
}

function* itemsIn(container: unknown, path: Path, seen = new Set<unknown>()): Generator<Item> {
  if (!kindOf(container) || seen.has(container) || path.length > MAX_DEPTH) return;
  seen.add(container);
  const { keys, values } = contentsOf(container);
  for (const [index, value] of values.entries()) {
    if (room-- <= 0) return;
    const key = hasKeys(kindOf(container)) ? keys[index] : (idOf(value) ?? value);
    const item = itemAt(container, path, key, value);
    if (item) yield item;
    yield* itemsIn(value, [...path, key], seen);
  }
}

/** The items that a change has taken out (`"before"`) or put in (`"after"`), alone or with what holds them. */
function* changedItems(delta: Delta, side: "before" | "after", path: Path = []): Generator<Item> {
  if (!delta.inside) yield* itemsIn(delta[side], path);
  for (const part of delta.inside ?? []) {
    const key = hasKeys(kindOf(delta.before)) || kindOf(part[side]) ? part.key : part[side];
    const item = !part.inside && itemAt(delta[side], path, key, part[side]);
    if (item) yield item;
    yield* changedItems(part, side, [...path, part.key]);
  }
}

/** Whether another item is in both collections, which shows that this state allows it. */
function shareAnother(state: unknown, one: Item, other: Item): boolean {
  const namesBeside = ({ collection }: Item): string[] =>
    [...itemsIn(valueAt(state, collection), [])].flatMap((item) => (item.collection.length ? [] : item.name));
  const names = new Set(namesBeside(one));
  return namesBeside(other).some((name) => name !== one.name && names.has(name));
}

function doubledBy(delta: Delta, state: unknown): [returned: Item, added: Item] | undefined {
  const removed = new Map([...changedItems(delta, "before")].map((item) => [item.name, item]));
  const since = removed.size ? diff(delta.before, state) : undefined;
  for (const added of since ? changedItems(since, "after") : []) {
    const returned = removed.get(added.name);
    if (!returned || isSamePath(returned.collection, added.collection)) continue;
    if (valueAt(state, [...returned.collection, returned.key]) === ABSENT) continue;
    return shareAnother(state, returned, added) ? undefined : [returned, added];
  }
  return undefined;
}

export const warnOfDoubles: Checks["reverting"] = (dispatcher, id, delta, state) => {
  room = MAX_VALUES;
  // A getter may throw, or a proxy be revoked.
  const doubled = delta && quietly(() => doubledBy(delta, state));
  if (!doubled) return;
  const [returned, added] = doubled;
  const message =
    `now has the item "${String(returned.key)}" in both ${textOfPath(returned.collection)} and ` +
    `${textOfPath(added.collection)}: its removal from the first was taken back, after another change had added it to ` +
    "the second. If it can have only one place, keep the records by id and make the place a field.";
  warn(dispatcher, "doubled-item", id, message);
};
