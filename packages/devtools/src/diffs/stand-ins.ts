// Captured values as the plain data that `diff` reads. What has no path through it becomes a text, to be compared as one.
import { toPairs } from "../values/revive.js";
import type { Value } from "../values/value.js";

/** No string of the user's is taken for such a text, because one that begins like this becomes one too. */
const MARK = "\0";

const standIns = /* @__PURE__ */ new WeakMap<Value, unknown>();
const originals = /* @__PURE__ */ new WeakMap<object, Value>();

function leafFor({ kind, text, omitted }: Value): unknown {
  if (kind === "string" && !omitted && !text.startsWith(MARK)) return text;
  // An `id` of either is no id.
  if (kind === "keyword" && (text === "null" || text === "undefined")) return text === "null" ? null : undefined;
  return MARK + JSON.stringify({ kind, text, omitted });
}

function build(value: Value): unknown {
  const { kind, keys, children } = value;
  if (!children || kind === "error") return leafFor(value);
  // Objects that look alike are one `Value` in a file, and a Set or a Map would hold them once.
  const met = new Set<Value>();
  const items = children.map((child, index) => {
    const isKey = kind === "set" || (kind === "map" && index % 2 === 0);
    return isKey && met.size === met.add(child).size ? build(child) : standInFor(child);
  });
  let container: object = items;
  if (kind === "map") container = new Map(toPairs(items));
  else if (kind === "set") container = new Set(items);
  else if (keys) container = Object.fromEntries(keys.map((key, index) => [key, items[index]]));
  originals.set(container, value);
  return container;
}

export function standInFor(value: Value): unknown {
  if (!standIns.has(value)) standIns.set(value, build(value));
  return standIns.get(value);
}

export function originalOf(standIn: unknown): Value {
  if (typeof standIn !== "string")
    return originals.get(standIn as object) ?? { kind: "keyword", text: String(standIn) };
  return standIn.startsWith(MARK) ? (JSON.parse(standIn.slice(1)) as Value) : { kind: "string", text: standIn };
}
