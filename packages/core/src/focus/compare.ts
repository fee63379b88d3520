// Finds the followed places whose values have changed, level by level.
import { changesBetween } from "../../../common/dist/collection.js";
import type { Place, Row } from "./place.js";
import { childOf } from "./read.js";

/** Stands for a value whose reading throws, as a getter's or a derived value's may. Its followers get the error. */
export const UNREADABLE: unique symbol = /* @__PURE__ */ Symbol();

export function tryChildOf(parent: unknown, key: unknown): unknown {
  try {
    return parent === UNREADABLE ? parent : childOf(parent, key);
  } catch {
    return UNREADABLE;
  }
}

/** Takes note of a place's present value. If that is news, its followers are due to be told. */
export function see(place: Place, value: unknown): void {
  if (!place.followers || Object.is(place.seen, value)) return;
  place.seen = value;
  place.version++;
  if (!place.isDue) place.tree.due.push(place);
  place.isDue = true;
}

/** Brings a place, and all that is followed below it, up to date. It stops at a value that is the same as before. */
export function compare(place: Place, value: unknown): void {
  const { compared, followed } = place;
  if (Object.is(compared, value)) return;
  place.compared = value;
  see(place, value);
  if (!followed) return;
  const changes = changesBetween(compared, value);
  if (!changes) return compareRow((place.row ??= rowOf(followed)), value);
  // A collection knows what has changed in it, so the other rows are not looked at.
  place.row = undefined;
  for (const id of changes.ids) {
    const child = followed.get(id);
    if (child) compare(child, childOf(value, id));
  }
}

const isRecord = (value: unknown): boolean => typeof value === "object" || value === undefined;

function rowOf(followed: Map<unknown, Place>): Row {
  const places = [...followed.values()];
  const keys = places.map(({ key }) => key);
  const values = places.map(({ compared }) => compared);
  return { places, keys, values, areRecords: keys.every((key) => typeof key === "number") && values.every(isRecord) };
}

function compareRow(row: Row, parent: unknown): void {
  const { places, keys, values } = row;
  const isList = Array.isArray(parent);
  for (let at = 0; at < keys.length; at++) {
    if (isList && row.areRecords) at = skipSameRecords(parent, keys as number[], values, at);
    if (at === keys.length) return;
    const value = tryChildOf(parent, keys[at]);
    if (Object.is(values[at], value)) continue;
    values[at] = value;
    row.areRecords &&= isRecord(value);
    compare(places[at]!, value);
  }
}

/**
 * Nearly all the time of a change in a long array is spent here. Given only objects, `===` means the same as
 * `Object.is` and takes half as long.
 */
function skipSameRecords(list: unknown[], indexes: number[], values: unknown[], from: number): number {
  const { length } = indexes;
  let at = from;
  while (at < length && list[indexes[at]!] === values[at]) at++;
  return at;
}
