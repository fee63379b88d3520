// Which part of a state belongs to a key.
import { diff } from "../../../../common/dist/paths/diff.js";
import { isPlainObject, quietly } from "../../shared/values.js";
import { fill, missingPaths, pickFields, redefine, valueAt, without } from "./fields.js";
import type { Options } from "../settings.js";

export function partOf({ pick }: Options, state: unknown): unknown {
  if (!pick) return state;
  const part = isPlainObject(state) && (typeof pick === "function" ? pick(state) : pickFields(state, pick));
  if (!isPlainObject(part)) throw new TypeError("pick works only from a plain object to a plain object");
  return part;
}

export const differInPart = (options: Options, one: unknown, other: unknown): boolean =>
  !!quietly(() => diff(partOf(options, one), partOf(options, other)));

/**
 * Drops the saved fields that the current `pick` excludes, as an earlier `pick` may have saved them. A `pick` function
 * changes no value here. It also drops nothing if it reads a field that was not saved, as it would judge by a default.
 *
 * @param whole - The part with the defaults filled in.
 */
export function narrow(options: Options, part: unknown, whole: unknown): unknown {
  if (typeof options.pick !== "function") return partOf(options, part);
  const picked = partOf(options, whole);
  const dropped = missingPaths(part, picked);
  if (!dropped.length) return part;
  let readsDefault = false;
  const watched = redefine(whole, missingPaths(whole, fill(picked, part)), (path) => ({
    get() {
      readsDefault = true;
      return valueAt(whole, path);
    },
  }));
  partOf(options, watched);
  return readsDefault ? part : without(part, dropped);
}

/** An empty object counts as a single value, as a number does. */
function haveCommonField(a: unknown, b: unknown, depth = 0): boolean {
  if (!isPlainObject(a) || !isPlainObject(b)) return true;
  const keys = Object.keys(a);
  if (depth && (a === b || depth > 32 || !keys.length || !Object.keys(b).length)) return true;
  return keys.some((key) => Object.hasOwn(b, key) && haveCommonField(a[key], b[key], depth + 1));
}

/** Whether two keys hold some of the same fields of this state. */
export function overlap(first: Options, second: Options, state: unknown): boolean {
  try {
    return !first.pick || !second.pick || haveCommonField(partOf(first, state), partOf(second, state));
  } catch {
    // The save reports what is wrong with `pick`.
    return true;
  }
}
