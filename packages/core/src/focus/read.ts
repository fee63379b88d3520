// One step of a path.
import type { Fields } from "../../../common/dist/paths/containers.js";
import { isPlainObject } from "../values.js";

/** `undefined` if there is nothing under that key. What a plain object or an array only inherits is nothing. */
export function childOf(parent: unknown, key: unknown): unknown {
  if (typeof parent !== "object" || !parent) return undefined;
  const isList = Array.isArray(parent);
  if (isList && typeof key === "number") return parent[key];
  const map = parent as ReadonlyMap<unknown, unknown>;
  if (typeof map.get === "function" && typeof map.has === "function") return map.get(key);
  const name = key as PropertyKey;
  return Object.hasOwn(parent, name) || !(isList || isPlainObject(parent)) ? (parent as Fields)[name] : undefined;
}

/** Stands for a value whose reading throws, as a getter's or a derived value's may. Its followers get the error. */
export const UNREADABLE: unique symbol = /* @__PURE__ */ Symbol();

export function tryChildOf(parent: unknown, key: unknown): unknown {
  try {
    return parent === UNREADABLE ? parent : childOf(parent, key);
  } catch {
    return UNREADABLE;
  }
}
