// devalue, taught `Collection` and the user's own classes.
import { Collection } from "lumenflux";
import { isCollection } from "../../../common/dist/collection.js";
import { stringify, unflatten } from "../vendor/devalue.js";
import { checks } from "./checks.js";
import type { ClassFormat, Options, Serializer } from "./settings.js";

/** Keeps a user's names apart from devalue's own, such as `Date`. */
const PREFIX = "class:";

/** Text in the state cannot pass for this, as its quotes would be escaped. */
export const holdsCollection = (text: string): boolean => text.includes('["Collection",');

function* pairsIn(items: unknown): Generator<[string, unknown]> {
  if (!Array.isArray(items) || items.length % 2) throw new TypeError("a Collection needs a value for each id");
  for (let at = 0; at < items.length; at += 2) yield [items[at] as string, items[at + 1]];
}

/** Ids and values alternate: pairs would take an array for each. */
const collectionFormat: Pick<ClassFormat, "save" | "load"> = {
  save: (collection) => [...(collection as Iterable<unknown[]>)].flat(),
  load: (items) => new Collection(pairsIn(items)),
};

/** Values that devalue does not know. */
interface Sort {
  readonly tag: string;
  readonly name: string;
  readonly format: Pick<ClassFormat, "save" | "load">;
  has(value: unknown): boolean;
}

/**
 * @param names - The name of each prototype. It is added to, and outlives this call: after a hot reload, the state
 * still holds instances of the classes as they were.
 */
export function createSerializer({ classes = {} }: Options, names: Map<unknown, string>): Serializer {
  for (const [name, format] of Object.entries(classes)) names.set(format.class.prototype, name);
  const nameOf = (prototype: unknown): string | undefined =>
    names.get(prototype) ?? checks.nameOfRenewed?.(prototype, classes);

  const sorts: Sort[] = Object.entries(classes).map(([name, format]) => ({
    tag: PREFIX + name,
    name,
    format,
    has: (value) => !!value && nameOf(Object.getPrototypeOf(value)) === name,
  }));
  sorts.push({ tag: "Collection", name: "Collection", format: collectionFormat, has: isCollection });
  const byTag = <Value>(make: (sort: Sort) => Value): Record<string, Value> =>
    Object.fromEntries(sorts.map((sort) => [sort.tag, make(sort)]));

  const revivers = byTag(
    ({ format }) =>
      (box: unknown[]) =>
        format.load(box[0]),
  );
  const circleGuards = byTag(({ name }) => (box: unknown[]) => {
    if (!Object.hasOwn(box, 0)) throw new Error(`a ${name} holds itself, so it could not be loaded`);
  });

  return {
    stringify(value) {
      const met = new Set<unknown>();
      let isMetAgain = false;
      // The data goes in a box, because devalue takes a falsy result for "not of this class".
      const reducers = byTag((sort) => (part: unknown) => sort.has(part) && met.add(part) && [sort.format.save(part)]);
      const identify = (part: unknown): unknown => {
        isMetAgain ||= met.has(part);
        return part;
      };
      const text = stringify(value, reducers, { operations: { identify } });
      // Only one that has been met again can hold itself, and reading the text tells whether it does.
      if (isMetAgain) unflatten(JSON.parse(text) as unknown[], circleGuards);
      return text;
    },
    unflatten: (flat) => unflatten(flat as unknown[], revivers) as unknown,
  };
}
