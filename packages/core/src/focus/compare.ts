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

function rowOf(followed: Map<unknown, Place>): Row {
  const places = [...followed.values()];
  const keys = places.map(({ key }) => key);
  const areIndexes = keys.every((key) => typeof key === "number");
  return { places, keys, values: places.map(({ compared }) => compared), areIndexes };
}

function compareRow({ places, keys, values, areIndexes }: Row, parent: unknown): void {
  const list = areIndexes && Array.isArray(parent) ? parent : undefined;
  for (let at = 0; at < keys.length; at++) {
    const value: unknown = list ? list[keys[at] as number] : tryChildOf(parent, keys[at]);
    if (Object.is(values[at], value)) continue;
    values[at] = value;
    compare(places[at]!, value);
  }
}
