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
  return wanted.length ? copyFields(model as Fields, value as Fields, wanted) : value;
}

/** Copies each object on the way once, however many paths lead through it. */
function copyFields(from: Fields, to: Fields, paths: readonly Path[]): Fields {
  const below = new Map<string, Path[]>();
  for (const [key, ...rest] of paths) {
    if (!below.has(key!)) below.set(key!, []);
    if (rest.length) below.get(key!)!.push(rest);
  }
  const copied = [...below].map(([key, rests]): [string, unknown] => [
    key,
    rests.length ? copyFields(from[key] as Fields, to[key] as Fields, rests) : from[key],
  ]);
  return { ...to, ...Object.fromEntries(copied) };
}

export const pickFields = (state: Fields, keys: readonly string[]): Fields =>
  Object.fromEntries(keys.filter((key) => Object.hasOwn(state, key)).map((key) => [key, state[key]]));
