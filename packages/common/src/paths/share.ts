// Data that has come from a text shares no reference with the state, so all of it would look new.
import { align, identityOf, itself, noteEdit, pairInPlace } from "./align.js";
import { buildLike, contentsOf, hasKeys, kindOf, type Entry } from "./containers.js";
import { MAX_DEPTH } from "./diff.js";

/**
 * A value equal to `last`, in which each branch that has the same data as in `first` is the one of `first`. A branch
 * that leads to a circle is shared whole or not at all.
 *
 * @param textOf - Gives the same for two values with the same data.
 */
export function share(first: unknown, last: unknown, textOf: (value: unknown) => unknown): unknown {
  /** So a value that two paths lead to stays one. */
  const results = new Map<unknown, unknown>();
  const lineage = new Set<unknown>();
  const circles = new Set<unknown>();
  const isObject = (value: unknown): boolean => typeof value === "object" && !!value;
  const textOfItem = (item: unknown): unknown => (isObject(item) ? textOf(item) : item);

  function visit(model: unknown, value: unknown): unknown {
    if (Object.is(model, value) || !isObject(model) || !isObject(value)) return value;
    if (lineage.has(value)) for (const holder of lineage) circles.add(holder);
    else if (!results.has(value)) results.set(value, shareWithin(model, value));
    return results.get(value) ?? value;
  }

  function shareWithin(model: unknown, value: unknown): unknown {
    const kind = kindOf(value);
    const orModel = (): unknown => (textOf(model) === textOf(value) ? model : value);
    if (!kind || kind !== kindOf(model) || lineage.size >= MAX_DEPTH) return orModel();
    const [old, next] = [contentsOf(model), contentsOf(value)];
    const ways =
      kind === "object" ? [itself] : kind === "map" ? [itself, textOfItem] : [itself, identityOf, textOfItem];
    const sources = align(old.keys, next.keys, ways);
    if (kind === "list") pairInPlace(old.keys, next.keys, sources);
    lineage.add(value);
    const entries = sources.map((from, to): Entry => {
      if (from < 0) return [next.keys[to], next.values[to]];
      const child = visit(old.values[from], next.values[to]);
      if (!hasKeys(kind) && child !== old.values[from]) noteEdit(old.values[from], child);
      return [old.keys[from], child];
    });
    lineage.delete(value);
    if (circles.has(value)) return orModel();
    const isAsBefore = ([, child]: Entry, index: number): boolean =>
      sources[index] === index && Object.is(child, old.values[index]);
    return entries.length === old.keys.length && entries.every(isAsBefore) ? model : buildLike(value, entries);
  }

  return visit(first, last);
}
