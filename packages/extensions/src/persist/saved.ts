// What is saved of a state, and how it goes back into one. This is where defaults and deletions meet.
import { shallowEqual } from "lumenflux";
import { hasFields, type Fields } from "../shared/values.js";
import { MISSING, among, copyFields, distinct, fill, lacks, missingPaths } from "./fields.js";
import { parentAt, pickFields, valueAt, type Path } from "./fields.js";
import { partOf } from "./pick.js";
import type { Options, Settings } from "./settings.js";

/** A user's data, and no defaults: those are filled in when it is merged, by which time a server may have sent others. */
export interface Saved {
  part: unknown;
  /** The default fields that the user has deleted. */
  removed: Path[];
}

/** Returns a test for whether a path of the defaults leads into one of the `collections`. */
function inCollection({ collections }: Options, defaults: unknown): (path: Path) => boolean {
  const whole = new Set(collections?.(defaults));
  return (path) => whole.size > 0 && path.some((_, depth) => whole.has(valueAt(defaults, path.slice(0, depth))));
}

/** @param known - Earlier deletions. They are kept, because another page may have defaults that this one lacks. */
export function toSaved(options: Options, defaults: unknown, state: unknown, known: readonly Path[]): Saved {
  const part = partOf(options, state);
  const isPickedByDefault = among(missingPaths(partOf(options, defaults), part));
  const isPicked = (path: Path): boolean => isPickedByDefault(path) || parentAt(part, path) === parentAt(state, path);
  const isCollected = inCollection(options, defaults);
  const candidates = distinct([...missingPaths(defaults, state).filter(isPicked), ...known]);
  return { part, removed: candidates.filter((path) => lacks(state, path) && lacks(part, path) && !isCollected(path)) };
}

/** The default fields that must not be filled in. */
export const unwanted = (options: Options, defaults: unknown, { part, removed }: Saved): Path[] =>
  options.collections ? [...removed, ...missingPaths(defaults, part).filter(inCollection(options, defaults))] : removed;

/** The state that a new visit has. */
export const wholeOf = (options: Options, defaults: unknown, saved: Saved): unknown =>
  fill(defaults, saved.part, unwanted(options, defaults, saved));

export function sameData({ serializer }: Settings, a: unknown, b: unknown): boolean {
  try {
    return Object.is(a, b) || serializer.stringify(a) === serializer.stringify(b);
  } catch {
    return false;
  }
}

/** What is picked becomes what a new visit has, and the rest of `state` stays. */
function replacePicked(options: Options, defaults: unknown, state: unknown, saved: Saved): unknown {
  const whole = wholeOf(options, defaults, saved);
  if (!options.pick) return whole;
  const present = partOf(options, state);
  let part = fill(partOf(options, whole), saved.part);
  // A function may pick more from the present state than it did from the saved one.
  const hasDefault = (path: Path): boolean => valueAt(whole, path) !== MISSING;
  part = copyFields(whole, part, missingPaths(present, part).filter(hasDefault));
  const deletedInside = unwanted(options, defaults, saved).filter((path) => path.length > 1);
  return fill(state, part, [...missingPaths(present, part), ...deletedInside]);
}

/**
 * `state` with its picked part replaced. A top-level field whose data is the same stays the same object, so that views
 * and undo histories can tell what has really changed.
 */
export function merge(settings: Settings, defaults: unknown, state: unknown, saved: Saved): unknown {
  const next = replacePicked(settings, defaults, state, saved);
  if (!hasFields(state) || !hasFields(next)) return sameData(settings, state, next) ? state : next;
  const isUnchanged = (key: string): boolean => Object.hasOwn(state, key) && sameData(settings, state[key], next[key]);
  const unchanged = pickFields(state, Object.keys(next).filter(isUnchanged));
  const shared: Fields = { ...next, ...unchanged };
  if (shallowEqual(shared, state)) return state;
  return shallowEqual(shared, next) ? next : shared;
}
