// The monitor takes JSON, in which a Map is `{}`, a Date is text and a BigInt throws. Such values go as objects with
// one `$` key, which read well there and can be rebuilt from its export. A key of the user's gets one more `$`.
import { toCollection, toPairs } from "../values/revive.js";
import { summarize } from "../values/summary.js";
import type { Value } from "../values/value.js";

export function toJson(value: Value): unknown {
  const { kind, text, keys, omitted } = value;
  const items = (value.children ?? []).map(toJson);
  const members = keys && Object.fromEntries(keys.map((key, at) => [key.startsWith("$") ? `$${key}` : key, items[at]]));
  switch (omitted ? "skipped" : kind) {
    case "string":
      return text;
    case "number":
      return JSON.stringify(Number(text)) === text ? Number(text) : { $Number: text };
    case "keyword":
      return text === "undefined" ? { $undefined: true } : JSON.parse(text);
    case "bigint":
      return { $BigInt: text.slice(0, -1) };
    case "date":
      return { $Date: text };
    case "array":
      return items;
    case "set":
      return { $Set: items };
    case "map":
      return { [value.collection ? "$Collection" : "$Map"]: toPairs(items) };
    case "object":
      return members;
    default:
      return { $described: summarize(value), ...(members ?? (items.length ? { items } : undefined)) };
  }
}

/** Throws for a value of which only a description was sent. */
export function fromJson(json: unknown): unknown {
  if (typeof json !== "object" || !json) return json;
  if (Array.isArray(json)) return json.map(fromJson);
  if ("$described" in json) throw new TypeError("Only a description of this value was kept");
  if ("$undefined" in json) return undefined;
  if ("$Number" in json) return Number(json.$Number);
  if ("$BigInt" in json) return BigInt(json.$BigInt as string);
  if ("$Date" in json) return new Date(json.$Date as string);
  if ("$Set" in json) return new Set(fromJson(json.$Set) as unknown[]);
  if ("$Collection" in json) return toCollection(fromJson(json.$Collection));
  if ("$Map" in json) return new Map(fromJson(json.$Map) as [unknown, unknown][]);
  return Object.fromEntries(Object.entries(json).map(([key, item]) => [key.replace(/^\$(?=\$)/, ""), fromJson(item)]));
}
