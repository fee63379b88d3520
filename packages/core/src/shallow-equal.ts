import { isPlainObject } from "./values.js";

const sameItems = (a: readonly unknown[], b: readonly unknown[]): boolean => {
  if (a.length !== b.length) return false;
  // By index, because `every` passes over the holes of a sparse array.
  for (let index = 0; index < a.length; index++) if (!Object.is(a[index], b[index])) return false;
  return true;
};

/**
 * Compares one level deep, with `Object.is`: plain objects by their own keys; arrays, Maps and Sets by their items,
 * in order; Dates by their time. Any other class instance equals only itself, because it may hold what cannot be
 * seen from outside, as a `File` or a class with private fields does.
 *
 * @example
 * ```ts
 * import { shallowEqual } from "lumenflux";
 *
 * shallowEqual({ a: 1 }, { a: 1 }); // true
 * shallowEqual(new Date(1), new Date(2)); // false
 * ```
 */
export function shallowEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (isPlainObject(a) && isPlainObject(b)) {
    const keys = Reflect.ownKeys(a);
    return (
      keys.length === Reflect.ownKeys(b).length &&
      keys.every((key) => Object.hasOwn(b, key) && Object.is(a[key], b[key]))
    );
  }
  if (!a || !b || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (Array.isArray(a)) return sameItems(a, b as unknown[]);
  if (a instanceof Date) return Object.is(a.getTime(), (b as Date).getTime());
  if (a instanceof Set || a instanceof Map) {
    const other = b as typeof a;
    return sameItems([...a.keys()], [...other.keys()]) && sameItems([...a.values()], [...other.values()]);
  }
  return false;
}
