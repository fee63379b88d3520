// The values that a path runs through. Any other is a leaf.
import { isCollection } from "../collection.js";

export type Kind = "object" | "map" | "collection" | "set" | "list";

/** Stands for the value of a place that is not there. */
export const ABSENT: unique symbol = /* @__PURE__ */ Symbol();

/** What a container holds, in order. The keys of a list or a Set are its items. */
export interface Contents {
  readonly keys: readonly unknown[];
  readonly values: readonly unknown[];
}

export type Fields = Record<PropertyKey, unknown>;

export type Entry = readonly [key: unknown, value: unknown];

/** A longer array is a sparse one, and a leaf. */
const MAX_LENGTH = 10_000_000;

/** A subclass is a leaf, because a copy of it could not be made. */
export function kindOf(value: unknown): Kind | undefined {
  if (typeof value !== "object" || !value) return undefined;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (!prototype || !Object.getPrototypeOf(prototype)) return "object";
  // `Array.prototype` is itself an array, in any realm.
  if (Array.isArray(prototype)) return (value as unknown[]).length > MAX_LENGTH ? undefined : "list";
  if (isCollection(value)) return "collection";
  return prototype === Map.prototype ? "map" : prototype === Set.prototype ? "set" : undefined;
}

export const hasKeys = (kind: Kind | undefined): boolean => !!kind && kind !== "list" && kind !== "set";

export function contentsOf(container: unknown): Contents {
  if (container instanceof Map) return { keys: [...container.keys()], values: [...container.values()] };
  if (isCollection(container)) return { keys: container.ids, values: container.values() };
  if (kindOf(container) !== "object") {
    const items = container instanceof Set ? [...container] : (container as unknown[]);
    return { keys: items, values: items };
  }
  const fields = container as Fields;
  const keys = (Object.keys(fields) as PropertyKey[]).concat(Object.getOwnPropertySymbols(fields));
  return { keys, values: keys.map((key) => fields[key]) };
}

/** What an object, a list, a Map or a collection has under a key, or `ABSENT`. */
export function valueUnder(container: unknown, key: unknown): unknown {
  if (container instanceof Map || isCollection(container)) return container.has(key) ? container.get(key) : ABSENT;
  return Object.hasOwn(container as Fields, key as string) ? (container as Fields)[key as string] : ABSENT;
}

/** A container of the same kind as `model`. Fields are defined, not assigned, so no key can reach a prototype. */
export function buildLike(model: unknown, entries: readonly Entry[]): unknown {
  const kind = kindOf(model);
  if (kind === "map" || kind === "collection") return new ((model as object).constructor as MapConstructor)(entries);
  if (kind === "object") {
    return Object.setPrototypeOf(
      Object.fromEntries(entries as [string, unknown][]),
      Object.getPrototypeOf(model) as object,
    );
  }
  const items = entries.map(([, item]) => item);
  return kind === "set" ? new Set(items) : items;
}

export const isSameLeaf = (one: unknown, other: unknown): boolean =>
  Object.is(one, other) || (one instanceof Date && other instanceof Date && Object.is(+one, +other));
