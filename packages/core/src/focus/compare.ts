// Finds the followed places whose values have changed, level by level.
import { changesBetween } from "../../../common/dist/collection.js";
import type { Place } from "./place.js";
import { childOf } from "./read.js";
import { createRow, forEachChange } from "./row.js";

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
  if (!changes) return forEachChange((place.row ??= createRow(followed)), value, compare);
  // A collection knows what has changed in it, so the other rows are not looked at.
  place.row = undefined;
  for (const id of changes.ids) {
    const child = followed.get(id);
    if (child) compare(child, childOf(value, id));
  }
}
