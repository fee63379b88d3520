import { Collection } from "lumenflux";
import type { Value } from "./value.js";

const KEYWORDS = new Map<string, unknown>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** How many entries may be copied to keep alike objects apart. A small file could otherwise ask for billions. */
const MAX_COPIED = 1_000_000;

/** A map's children as its entries. */
export const toPairs = (items: unknown[]): [unknown, unknown][] =>
  items.flatMap((item, index): [unknown, unknown][] => (index % 2 ? [[items[index - 1], item]] : []));

/** Throws for an id that is none. */
export const toCollection = (pairs: unknown): unknown => new Collection(pairs as [string, unknown][]);

function build({ kind, text, keys = [], omitted, collection }: Value, items: unknown[]): unknown {
  switch (omitted ? "skipped" : kind) {
    case "string":
      return text;
    case "number":
      return Number(text);
    case "bigint":
      return BigInt(text.replace(/n$/, ""));
    case "keyword":
      return KEYWORDS.get(text);
    case "date":
      return new Date(text);
    case "array":
      return items;
    case "set":
      return new Set(items);
    case "map":
      return collection ? toCollection(toPairs(items)) : new Map(toPairs(items));
    case "object":
      return Object.fromEntries(keys.map((key, index) => [key, items[index]]));
    default:
      throw new TypeError("Only a description of this value was kept");
  }
}

/** Rebuilds the states that were captured whole, and names the stores whose states were not. */
export function reviveStates(values: Map<string, Value>): { states: Record<string, unknown>; lost: string[] } {
  const made = new Map<Value, unknown>();
  let copied = 0;
  const revive = (value: Value): unknown => {
    if (!made.has(value)) made.set(value, build(value, reviveChildren(value)));
    return made.get(value);
  };
  const copy = (value: Value): unknown => {
    copied += value.children?.length ?? 0;
    if (copied > MAX_COPIED) throw new RangeError("Too much to rebuild");
    return build(value, reviveChildren(value));
  };
  // Objects that look alike are one `Value` in a file, and as one object a set or a map would hold them once.
  const reviveChildren = ({ kind, children = [] }: Value): unknown[] => {
    const keys = new Set<Value>();
    return children.map((child, index) => {
      const isKey = kind === "set" || (kind === "map" && index % 2 === 0);
      if (isKey && keys.has(child)) return copy(child);
      if (isKey) keys.add(child);
      return revive(child);
    });
  };
  const states = new Map<string, unknown>();
  const lost: string[] = [];
  for (const [id, value] of values) {
    try {
      states.set(id, revive(value));
    } catch {
      lost.push(id);
    }
  }
  return { states: Object.fromEntries(states), lost };
}
