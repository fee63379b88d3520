// What is worth showing of one object. Anything here may throw, as a proxy or a getter can; the caller catches it.
import { isCollection } from "../../../common/dist/collection.js";
import { MAX_ENTRIES, type Value } from "./value.js";

export interface Outline {
  kind: Value["kind"];
  text: string;
  /** The properties to read. */
  keys?: string[];
  /** The children themselves, where they have no names. */
  items?: unknown[];
  omitted?: number;
  collection?: true;
}

const EVENT_KEYS = ["type", "target", "detail", "key", "data", "button", "clientX", "clientY"];

/** Unlike `instanceof`, this also knows the objects of other frames. */
export const tagOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1);

function classOf(value: object): string {
  const prototype = Object.getPrototypeOf(value) as { constructor?: { name?: unknown } } | null;
  const name = prototype?.constructor?.name;
  return typeof name === "string" && name ? name : tagOf(value);
}

function first<Item>(items: Iterable<Item>): Item[] {
  const taken: Item[] = [];
  for (const item of items) if (taken.push(item) === MAX_ENTRIES) break;
  return taken;
}

const listing = (kind: Value["kind"], name: string, size: number, items: unknown[]): Outline => ({
  kind,
  text: `${name}(${size})`,
  items,
  omitted: Math.max(0, size - MAX_ENTRIES),
});

const properties = (kind: Value["kind"], text: string, keys: string[]): Outline => ({
  kind,
  text,
  keys: keys.slice(0, MAX_ENTRIES),
  omitted: Math.max(0, keys.length - MAX_ENTRIES),
});

const opaque = (text: string): Outline => ({ kind: "opaque", text });

function describeNode(node: Node): string {
  if (node.nodeType !== 1) return node.nodeName;
  const { localName, id, classList } = node as Element;
  return `<${[localName + (id ? `#${id}` : ""), ...classList].join(".")}>`;
}

export function inspect(value: object): Outline {
  if (typeof value === "function") return opaque(`ƒ ${value.name}()`);
  if (Array.isArray(value)) return listing("array", "Array", value.length, first(value));
  if (isCollection(value)) {
    const items = first(value.ids).flatMap((id) => [id, value.get(id)]);
    return { ...listing("map", "Collection", value.size, items), collection: true };
  }
  const tag = tagOf(value);
  const name = classOf(value);
  if (tag === "Object") {
    return name === tag ? properties("object", "", Object.keys(value)) : properties("opaque", name, Object.keys(value));
  }
  const present = (keys: string[]): string[] => keys.filter((key) => key in value);
  if (tag === "Map" || tag === "Set") {
    const { size } = value as Set<unknown>;
    const items = first(value as Set<unknown>);
    return tag === "Map" ? listing("map", name, size, items.flat()) : listing("set", name, size, items);
  }
  if (tag === "Date") return { kind: "date", text: (value as Date).toJSON() ?? "Invalid Date" };
  if (tag === "Error" || value instanceof Error) {
    const error = value as Error;
    const keys = new Set([...Object.keys(error), ...present(["cause", "errors", "stack"])]);
    return properties("error", `${error.name}: ${error.message}`, [...keys]);
  }
  if (tag === "RegExp" || tag === "URL") return opaque((value as RegExp | URL).toString());
  if (tag === "File" || tag === "Blob") return properties("opaque", name, present(["name", "size", "type"]));
  if (tag === "Window" || value === globalThis) return opaque(tag);
  if ("nodeType" in value && "nodeName" in value) return opaque(describeNode(value as Node));
  if (tag.endsWith("Event")) return properties("opaque", name, present(EVENT_KEYS));
  if (ArrayBuffer.isView(value) && tag !== "DataView") {
    return listing("opaque", name, (value as Uint8Array).length, first(value as Uint8Array));
  }
  if ("byteLength" in value) return opaque(`${name}(${String(value.byteLength)})`);
  return properties("opaque", name, Object.keys(value));
}
