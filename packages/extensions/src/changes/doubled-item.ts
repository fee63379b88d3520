// The `doubled-item` warning.
//
//   One change removes card 7 from `todo`. A later one adds card 7 to `done`. Then the removal is taken back.
//
// The states do not show whether the card was moved, or may be in both lists, as a favourite may. It is kept in both,
// which loses nothing, and this warning tells the developer.
import { ABSENT, contentsOf, hasKeys, kindOf } from "../../../common/dist/paths/containers.js";
import { MAX_DEPTH, diff, type Delta } from "../../../common/dist/paths/diff.js";
import { idOf } from "../../../common/dist/paths/identities.js";
import { isSamePath, valueAt, type Path } from "../../../common/dist/paths/places.js";
import { quietly } from "../shared/values.js";
import { textOfPath, warn } from "../shared/warn.js";
import type { Change } from "./change.js";
import type { Checks } from "./checks.js";

/** A member of a list, a Set, or a table of records by id. */
interface Item {
  /** The same for one item in two places. A user and a card may have the same id, so it includes the field names. */
  readonly name: string;
  readonly key: unknown;
  readonly collection: Path;
}

/** How many values one check may read. Getters can make up a tree that has no end. */
const MAX_VALUES = 200_000;
let valuesLeft = 0;

/** An item is a record with an id, or a string in a list, which may be an id. */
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
    if (valuesLeft-- <= 0) return;
    const key = hasKeys(kindOf(container)) ? keys[index] : (idOf(value) ?? value);
    const item = itemAt(container, path, key, value);
    if (item) yield item;
    yield* itemsIn(value, [...path, key], seen);
  }
}

/** The items that a change has taken out (`"before"`) or put in (`"after"`), by themselves or within a larger value. */
function* changedItems(delta: Delta, side: "before" | "after", path: Path = []): Generator<Item> {
  if (!delta.parts) yield* itemsIn(delta[side], path);
  for (const part of delta.parts ?? []) {
    const key = hasKeys(kindOf(delta.before)) || kindOf(part[side]) ? part.key : part[side];
    const item = !part.parts && itemAt(delta[side], path, key, part[side]);
    if (item) yield item;
    yield* changedItems(part, side, [...path, part.key]);
  }
}

/** Whether some other item is in both collections too, which shows that the application allows that. */
function shareAnotherItem(one: Item, other: Item, read: (path: Path) => unknown): boolean {
  const namesBeside = ({ collection }: Item): string[] =>
    [...itemsIn(read(collection), [])].flatMap((item) => (item.collection.length ? [] : item.name));
  const names = new Set(namesBeside(one));
  return namesBeside(other).some((name) => name !== one.name && names.has(name));
}

function findDoubled(change: Change, state: unknown): [returned: Item, added: Item] | undefined {
  if (!change.delta) return undefined;
  const read = (path: Path): unknown => valueAt(state, path, change.identities.identityOf);
  const removed = new Map([...changedItems(change.delta, "before")].map((item) => [item.name, item]));
  const since = removed.size ? diff(change.before, state, change.identities.identityOf) : undefined;
  for (const added of since ? changedItems(since, "after") : []) {
    const returned = removed.get(added.name);
    if (!returned || isSamePath(returned.collection, added.collection)) continue;
    if (read([...returned.collection, returned.key]) === ABSENT) continue;
    return shareAnotherItem(returned, added, read) ? undefined : [returned, added];
  }
  return undefined;
}

export const warnOfDoubledItem: Checks["reverted"] = (dispatcher, change, state) => {
  valuesLeft = MAX_VALUES;
  // A getter may throw, or a proxy be revoked.
  const doubled = quietly(() => findDoubled(change, state));
  if (!doubled) return;
  const [returned, added] = doubled;
  const message =
    `now has the item "${String(returned.key)}" in both ${textOfPath(returned.collection)} and ` +
    `${textOfPath(added.collection)}: its removal from the first was taken back, after another change had added it to ` +
    "the second. If it can have only one place, keep the records by id and make the place a field.";
  warn(dispatcher, "doubled-item", change.storeId, message);
};
