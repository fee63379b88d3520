import type { Value } from "./value.js";

const KEYWORDS = new Map<string, unknown>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** A map's children as its entries. */
export const toPairs = (items: unknown[]): [unknown, unknown][] =>
  items.flatMap((item, index): [unknown, unknown][] => (index % 2 ? [[items[index - 1], item]] : []));

function build({ kind, text, keys = [], omitted }: Value, items: unknown[]): unknown {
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
      return new Map(toPairs(items));
    case "object":
      return Object.fromEntries(keys.map((key, index) => [key, items[index]]));
    default:
      throw new TypeError("Only a description of this value was kept");
  }
}

/** Rebuilds the states that were captured whole, and names the stores whose states were not. */
export function reviveStates(values: Map<string, Value>): { states: Record<string, unknown>; lost: string[] } {
  const made = new Map<Value, unknown>();
  const revive = (value: Value): unknown => {
    if (!made.has(value)) made.set(value, build(value, (value.children ?? []).map(revive)));
    return made.get(value);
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
