import { contentsOf, hasKeys, kindOf, valueUnder } from "../../../common/dist/paths/containers.js";
import { MAX_DEPTH } from "../../../common/dist/paths/diff.js";

/** A sparse array can claim billions of items. */
export const MAX_LENGTH = 2_000_000;

const isTooLong = (value: unknown): boolean => Array.isArray(value) && value.length > MAX_LENGTH;

/**
 * Whether what is new in `last` has an end, which `diff` relies on: getters can make new objects for ever. It throws
 * if a getter does.
 */
export function hasAnEnd(first: unknown, last: unknown): boolean {
  const seen = new Set<unknown>();

  function visit(before: unknown, after: unknown, depth: number): boolean {
    const kind = Object.is(before, after) ? undefined : kindOf(after);
    if (!kind || seen.has(after)) return true;
    if (depth > MAX_DEPTH || isTooLong(before) || isTooLong(after)) return false;
    seen.add(after);
    const { keys, values } = contentsOf(after);
    if (kind !== kindOf(before)) return values.every((value) => visit(undefined, value, depth + 1));
    if (hasKeys(kind)) return values.every((value, at) => visit(valueUnder(before, keys[at]), value, depth + 1));
    const old = contentsOf(before).values;
    // An insert or a removal shifts the items behind it.
    const shift = old.length - values.length;
    return values.every((value, at) => value === old[at + shift] || visit(old[at], value, depth + 1));
  }

  return kindOf(first) !== kindOf(last) || visit(first, last, 0);
}
