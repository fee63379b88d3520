// devalue, taught the user's own classes.
import { stringify, unflatten } from "../vendor/devalue.js";
import { checks } from "./checks.js";
import type { ClassFormat, Options, Serializer } from "./settings.js";

/** Keeps a user's names apart from devalue's own, such as `Date`. */
const PREFIX = "class:";

/**
 * @param names - The name of each prototype. It is added to, and outlives this call: after a hot reload, the state
 * still holds instances of the classes as they were.
 */
export function createSerializer({ classes = {} }: Options, names: Map<unknown, string>): Serializer {
  const formats = Object.entries(classes);
  for (const [name, format] of formats) names.set(format.class.prototype, name);
  const byTag = <Value>(make: (format: ClassFormat, name: string) => Value): Record<string, Value> =>
    Object.fromEntries(formats.map(([name, format]) => [PREFIX + name, make(format, name)]));

  const nameOf = (prototype: unknown): string | undefined =>
    names.get(prototype) ?? checks.nameOfRenewed?.(prototype, classes);

  // The data goes in a box, because devalue takes a falsy result for "not of this class".
  const reducers = byTag(
    (format, name) => (value: unknown) =>
      !!value && nameOf(Object.getPrototypeOf(value)) === name && [format.save(value)],
  );
  const revivers = byTag((format) => (box: unknown[]) => format.load(box[0]));
  const circleGuards = byTag((_, name) => (box: unknown[]) => {
    if (!Object.hasOwn(box, 0)) throw new Error(`a ${name} holds itself, so it could not be loaded`);
  });

  return {
    stringify(value) {
      const text = stringify(value, reducers);
      if (formats.length && text.includes(PREFIX)) unflatten(JSON.parse(text) as unknown[], circleGuards);
      return text;
    },
    unflatten: (flat) => unflatten(flat as unknown[], revivers) as unknown,
  };
}
