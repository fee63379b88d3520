// Merging by fields. Only own keys are read, and objects are built by definition, never by assignment, so no saved
// key can reach a prototype.
import { hasFields, type Fields } from "../shared/values.js";

/** The keys that lead to a field. */
export type Path = string[];

/** The fields of `model`, at any depth, that `value` lacks. */
export function missingPaths(model: unknown, value: unknown, ancestors: unknown[] = []): Path[] {
  if (model === value || !hasFields(model) || !hasFields(value) || ancestors.includes(model)) return [];
  const lineage = [...ancestors, model];
  return Object.keys(model).flatMap((key) =>
    Object.hasOwn(value, key) ? missingPaths(model[key], value[key], lineage).map((path) => [key, ...path]) : [[key]],
  );
}

/** `value`, with the fields that it lacks taken from `model`, apart from those in `except`. */
export function fill(model: unknown, value: unknown, except: readonly Path[]): unknown {
  const excepted = new Set(except.map((path) => JSON.stringify(path)));
  const wanted = missingPaths(model, value).filter((path) => !excepted.has(JSON.stringify(path)));
  return wanted.reduce((result, path) => copyField(model as Fields, result as Fields, path), value);
}

function copyField(from: Fields, to: Fields, [key, ...rest]: Path): Fields {
  return { ...to, [key!]: rest.length ? copyField(from[key!] as Fields, to[key!] as Fields, rest) : from[key!] };
}

export const pickFields = (state: Fields, keys: readonly string[]): Fields =>
  Object.fromEntries(keys.filter((key) => Object.hasOwn(state, key)).map((key) => [key, state[key]]));
