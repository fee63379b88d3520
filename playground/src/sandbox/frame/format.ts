// Values as the console pane shows them. It is bounded in depth and length, and runs no getter.
import { isCollection } from "./collection.ts";

const MAX_DEPTH = 3;
const MAX_ITEMS = 30;

function list<Item>(items: Iterable<Item>, size: number, show: (item: Item) => string): string {
  const shown: string[] = [];
  for (const item of items) if (shown.push(show(item)) === MAX_ITEMS) break;
  if (size > MAX_ITEMS) shown.push(`… ${size - MAX_ITEMS} more`);
  return shown.join(", ");
}

function describeObject(value: object, parents: object[]): string {
  if (value instanceof Error) return `${value.name}: ${value.message}`;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "Invalid Date" : value.toISOString();
  if (value instanceof RegExp) return String(value);
  if (value instanceof Element) return `<${value.localName}>`;
  if (parents.includes(value)) return "[circular]";
  if (parents.length > MAX_DEPTH) return Array.isArray(value) ? "[…]" : "{…}";

  const inner = (item: unknown): string => describe(item, [...parents, value]);
  if (Array.isArray(value) || value instanceof Object.getPrototypeOf(Uint8Array)) {
    return `[${list(value as unknown[], (value as unknown[]).length, inner)}]`;
  }
  if (value instanceof Set) return `Set {${list(value, value.size, inner)}}`;
  if (value instanceof Map || isCollection(value)) {
    const entries = list<unknown[]>(value, value.size, (entry) => entry.map(inner).join(" => "));
    return `${value[Symbol.toStringTag]} {${entries}}`;
  }
  const keys = Object.keys(value);
  const fields = list(keys, keys.length, (key) => {
    const property = Object.getOwnPropertyDescriptor(value, key);
    return `${key}: ${property?.get ? "[getter]" : inner(property?.value)}`;
  });
  const name = (Object.getPrototypeOf(value) as object | null)?.constructor.name ?? "Object";
  return (name === "Object" ? "" : `${name} `) + (fields ? `{ ${fields} }` : "{}");
}

function describe(value: unknown, parents: object[]): string {
  try {
    if (typeof value === "string") return parents.length ? JSON.stringify(value.slice(0, 1000)) : value;
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value === "function") return `[function ${value.name || "anonymous"}]`;
    return typeof value === "object" && value ? describeObject(value, parents) : String(value);
  } catch {
    return "[unreadable]";
  }
}

/** The arguments of a console call as one text, with `%s` and its kin filled in. */
export function format(values: readonly unknown[]): string {
  const rest = [...values];
  if (typeof rest[0] === "string") {
    const first = (rest.shift() as string).replace(/%[sdifoOc]/g, (mark) => {
      if (!rest.length) return mark;
      const text = describe(rest.shift(), []);
      return mark === "%c" ? "" : text;
    });
    rest.unshift(first);
  }
  return rest.map((value) => describe(value, [])).join(" ");
}
