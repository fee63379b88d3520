// A one-level copy of each object in a state, from which a later change in place can be found. It freezes nothing.
import { isCollection } from "../../../common/dist/collection.js";
import { isPlainObject } from "../values.js";

interface Contents {
  /** Absent where the values go by position. */
  keys?: unknown[];
  values: unknown[];
}

export interface Imprint {
  root: unknown;
  /** Nearest to the root first. */
  objects: Map<object, Contents>;
  /** Roughly how many values a comparison reads. */
  size: number;
}

/** What lies beyond this many values goes unchecked. */
const MAX_SIZE = 1_000_000;
/** An object costs about as much as this many values. */
const OBJECT_SIZE = 4;

/** Stands for the value of a getter, which is never called: it may have effects, or give a new object each time. */
const UNREAD = Symbol();

const dataOf = (object: object, key: string): unknown => {
  const descriptor = Object.getOwnPropertyDescriptor(object, key)!;
  return "value" in descriptor ? descriptor.value : UNREAD;
};

/** `former` is what the object held before, and spares the search for getters. */
function contentsOf(object: object, former?: Contents): Contents | undefined {
  if (Array.isArray(object)) return object.length > MAX_SIZE ? undefined : { values: Array.from<unknown>(object) };
  if (object instanceof Map)
    return { keys: [...object.keys()] as unknown[], values: [...object.values()] as unknown[] };
  // A collection cannot be changed in place, though its records can.
  if (isCollection(object)) return former ?? { keys: [...object.ids], values: object.values() };
  if (object instanceof Set) return { values: [...object] as unknown[] };
  if (object instanceof Date) return { values: [object.getTime()] };
  const isPlain = isPlainObject(object);
  if (isPlain && former && !former.values.includes(UNREAD)) {
    return { keys: Object.keys(object), values: Object.values(object) };
  }
  // The platform's objects, such as elements and files, are not data. Nor are the caches of a library's classes.
  if (!isPlain && Object.prototype.toString.call(object) !== "[object Object]") return undefined;
  const keys = Object.keys(object).filter((key) => isPlain || !/^[_$]/.test(key));
  return { keys, values: keys.map((key) => dataOf(object, key)) };
}

/** Objects that are in `former` are taken to be unchanged. */
export function takeImprint(root: unknown, former?: Imprint): Imprint {
  const imprint: Imprint = { root, objects: new Map(), size: 0 };
  function add(value: unknown): void {
    if (!value || typeof value !== "object" || imprint.size > MAX_SIZE || imprint.objects.has(value)) return;
    const contents = former?.objects.get(value) ?? contentsOf(value);
    if (!contents) return;
    imprint.objects.set(value, contents);
    imprint.size += OBJECT_SIZE + contents.values.length;
  }
  add(root);
  // A Map's iterator also visits the entries added on the way.
  for (const { values } of imprint.objects.values()) values.forEach(add);
  return imprint;
}

/** The first position at which an object differs from its copy, or -1. */
function firstDifference(former: Contents, current: Contents): number {
  const length = Math.max(former.values.length, current.values.length);
  for (let index = 0; index < length; index++) {
    if (index >= former.values.length || index >= current.values.length) return index;
    if (former.keys && !Object.is(former.keys[index], current.keys![index])) return index;
    if (!Object.is(former.values[index], current.values[index]) && former.values[index] !== UNREAD) return index;
  }
  return -1;
}

export function changedObjects({ objects }: Imprint): object[] {
  const changed: object[] = [];
  for (const [object, former] of objects) {
    if (firstDifference(former, contentsOf(object, former) ?? former) >= 0) changed.push(object);
  }
  return changed;
}

/** How code would get from an object to its value at this position. */
function stepTo(object: object, { keys }: Contents, index: number): string {
  if (Array.isArray(object)) return `[${index}]`;
  if (!keys) return "";
  const key = keys[index];
  const text = typeof key === "string" ? JSON.stringify(key) : Object(key) === key ? "…" : String(key);
  if (object instanceof Map || isCollection(object)) return `.get(${text})`;
  return /^[\p{L}_$][\p{L}\d_$]*$/u.test(key as string) ? `.${key as string}` : `[${text}]`;
}

/** The steps from the root to what has changed in one of the imprint's objects. */
export function pathToChange({ objects }: Imprint, changed: object): string[] {
  const former = objects.get(changed)!;
  const current = contentsOf(changed)!;
  const index = firstDifference(former, current);
  // Unless a key is new, it is the former one at this position that has changed or gone.
  const isNew = index < current.values.length && !former.keys?.includes(current.keys![index]);
  const steps = [stepTo(changed, isNew ? current : former, index)];

  const parents = new Map<unknown, object>();
  for (const [parent, { values }] of objects) {
    if (parent === changed) break;
    for (const value of values) if (!parents.has(value)) parents.set(value, parent);
  }
  const [root] = objects.keys();
  for (let child = changed; child !== root; child = parents.get(child)!) {
    const parent = parents.get(child)!;
    const contents = objects.get(parent)!;
    steps.push(parent instanceof Set ? ".values()" : stepTo(parent, contents, contents.values.indexOf(child)));
  }
  return steps.reverse();
}
