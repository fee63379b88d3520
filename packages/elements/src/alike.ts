import { isPlainObject } from "../../common/dist/values.js";

/** A selector may build a circular structure. Past this depth, only the same reference counts. */
const MAX_DEPTH = 32;

/** What a container holds, in order. Other objects may hold what cannot be seen from outside, so they have no parts. */
function partsOf(value: unknown): unknown[] | undefined {
  if (Array.isArray(value) || value instanceof Map || value instanceof Set)
    return [value.constructor, ...(value as Iterable<unknown>)];
  return isPlainObject(value) ? Reflect.ownKeys(value).flatMap((key) => [key, value[key]]) : undefined;
}

/** Whether two values are the same, or are arrays, Maps, Sets or plain objects whose parts are alike. */
export function alike(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true;
  const left = depth < MAX_DEPTH && partsOf(a);
  const right = left && partsOf(b);
  return !!right && left.length === right.length && left.every((part, index) => alike(part, right[index], depth + 1));
}
