import { buildLike, contentsOf, kindOf } from "../../../common/dist/paths/containers.js";

/** The id that the server has given to each record, by its temporary one. */
export type Aliases = Map<string, string | number>;

/** `randomUUID` exists only in a secure context. */
export const createId = (): string => crypto.randomUUID?.() ?? crypto.getRandomValues(new Uint32Array(4)).join("-");

/** A record may get a new id twice, as when a redo creates it again. Its first temporary id then leads to the newest. */
export function addAliases(all: Aliases, added: Aliases): void {
  for (const [temporary, real] of all) all.set(temporary, added.get(real as string) ?? real);
  for (const [temporary, real] of added) all.set(temporary, real);
}

/**
 * Replaces each string that is a temporary id, in the keys and values of objects, arrays, maps and sets at any depth.
 * A part that holds none stays the same object.
 *
 *   replaceIds({ ids: ["a", "new-1"] }, new Map([["new-1", 42]])); // { ids: ["a", 42] }
 */
export function replaceIds(input: unknown, aliases: Aliases): unknown {
  /** An input may hold one object twice, or hold itself. */
  const results = new Map<unknown, unknown>();

  function replace(value: unknown): unknown {
    if (typeof value === "string") return aliases.get(value) ?? value;
    if (!kindOf(value)) return value;
    if (!results.has(value)) {
      results.set(value, value);
      const { keys, values } = contentsOf(value);
      const entries = keys.map((key, index) => [replace(key), replace(values[index])] as const);
      const isSame = entries.every(
        ([key, item], index) => Object.is(key, keys[index]) && Object.is(item, values[index]),
      );
      if (!isSame) results.set(value, buildLike(value, entries));
    }
    return results.get(value);
  }

  return aliases.size ? replace(input) : input;
}
