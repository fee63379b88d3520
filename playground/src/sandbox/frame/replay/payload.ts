// Carries a payload from one run to the next, which share no object.
import type { Collection } from "lumenflux";
import { isCollection } from "../collection.ts";

type Path = unknown[];

/** What structured clone makes of a `Collection`. */
type CollectionCopy = { contents: [string | number, unknown][] };

export type Packed =
  | {
      value: unknown;
      /** Those of its objects that were also in a state, where handlers may tell them by reference. */
      held: Map<object, Path>;
      /** Those that were a `Collection`. */
      collections: Set<unknown>;
    }
  /** What it is or holds that cannot be carried, in words. */
  | { lost: string };

/** How many objects of a payload are carried, and how many of a state are searched. */
const MAX_OBJECTS = 20_000;

const isObject = (value: unknown): value is object => Object(value) === value;

/** What an object, an array, a Map or a Set holds. Any other value has no entries. */
function entriesOf(value: object): [unknown, unknown][] | undefined {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Map.prototype) return [...(value as Map<unknown, unknown>)];
  if (prototype === Set.prototype) return [...[...(value as Set<unknown>)].entries()];
  return [null, Object.prototype, Array.prototype].includes(prototype as null) ? Object.entries(value) : undefined;
}

/** Each object in a value, with the shortest path to it. It ends at one more than `MAX_OBJECTS`. */
function objectsIn(whole: unknown): Map<object, Path> {
  const found = new Map<object, Path>(isObject(whole) ? [[whole, []]] : []);
  for (const [object, path] of found) {
    for (const [key, value] of isCollection(object) ? object : (entriesOf(object) ?? [])) {
      if (found.size > MAX_OBJECTS) return found;
      if (isObject(value) && !found.has(value)) found.set(value, [...path, isObject(key) ? undefined : key]);
    }
  }
  return found;
}

/** An instance of a subclass would come back as a plain `Collection`. */
const isPlainCollection = (object: object): boolean =>
  isCollection(object) && Object.getPrototypeOf(Object.getPrototypeOf(object)) === Object.prototype;

const survivesCopying = (object: object): boolean =>
  !!entriesOf(object) ||
  isPlainCollection(object) ||
  ArrayBuffer.isView(object) ||
  [Date, RegExp, Error, Blob, ArrayBuffer].some((type) => object instanceof type);

/** @param states - By store id, as they were when the action began. */
export function pack(value: unknown, states: object): Packed {
  try {
    const objects = [...objectsIn(value).keys()];
    if (objects.length > MAX_OBJECTS) return { lost: `more than ${MAX_OBJECTS.toLocaleString("en")} objects` };
    const odd = objects.find((object) => !survivesCopying(object));
    if (odd) return { lost: typeof odd === "function" ? "a function" : `an instance of ${odd.constructor.name}` };
    const inStates = objectsIn(objects.length ? states : undefined);
    const held = new Map(objects.flatMap((object) => (inStates.has(object) ? [[object, inStates.get(object)!]] : [])));
    return structuredClone({ value, held, collections: new Set(objects.filter(isCollection)) });
  } catch {
    return { lost: "a value that cannot be copied" };
  }
}

/** A `Collection` and its copy have the same text. */
function textOf(object: object): string | undefined {
  try {
    return JSON.stringify(object, function (this: Record<string, unknown>, key, value: unknown) {
      if (isObject(this[key]) && isCollection(this[key])) return { contents: value };
      return value instanceof Map || value instanceof Set ? [...value] : value;
    });
  } catch {
    return undefined;
  }
}

/** The object of the present states that stands for `copy`: an equal one, best at the same path, else what is there. */
function counterpartOf(copy: object, path: Path, inStates: Map<object, Path>): object | undefined {
  const [text, names] = [textOf(copy), String(Object.keys(copy))];
  const isEqual = (object: object): boolean => String(Object.keys(object)) === names && textOf(object) === text;
  const isHere = (other: Path): boolean => other.length === path.length && other.every((key, at) => key === path[at]);
  const there = [...inStates].find(([, other]) => isHere(other))?.[0];
  return there && isEqual(there) ? there : ([...inStates.keys()].find(isEqual) ?? there);
}

/** The payload, with the objects of the present states in place of the copies of former ones. It uses `packed` up. */
export function unpack(
  { value, held, collections }: Extract<Packed, { value: unknown }>,
  states: object,
  collectionClass: typeof Collection,
): unknown {
  if (!held.size && !collections.size) return value;
  const inStates = objectsIn(states);
  const results = new Map<object, object>();

  function restore(part: unknown): unknown {
    if (!isObject(part)) return part;
    if (!results.has(part)) {
      results.set(part, part);
      results.set(part, (held.has(part) && counterpartOf(part, held.get(part)!, inStates)) || rebuild(part));
    }
    return results.get(part);
  }

  function rebuild(part: object): object {
    if (collections.has(part)) {
      return new collectionClass((part as CollectionCopy).contents.map(([id, inner]) => [id, restore(inner)] as const));
    }
    const entries = entriesOf(part) ?? [];
    if (part instanceof Set) part.clear();
    for (const [key, inner] of entries) {
      if (part instanceof Set) part.add(restore(inner));
      else if (part instanceof Map) part.set(key, restore(inner));
      else Object.defineProperty(part, key as string, { value: restore(inner) });
    }
    return part;
  }
  return restore(value);
}
