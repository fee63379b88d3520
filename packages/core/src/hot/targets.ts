// A target is what a file holds of a store: a wrapper, a `defineStore` result, or a spread copy of either.
import { dispatcher } from "../dispatcher.js";
import type { Store } from "../engine/model.js";
import { type Blueprint, blueprints } from "../scope.js";
import { storeOf } from "../store/register.js";
import type { Definition } from "../types/erased.js";

export const blueprintOf = (target: object): Blueprint | undefined =>
  blueprints.get((target as { in?: object } | undefined)?.in as object);

/** What stands behind a target. It is the same object after a swap. */
export const subjectOf = (target: object): Blueprint | Store => blueprintOf(target) ?? storeOf(target);

export const isClassStore = (subject: Blueprint | Store): boolean => "id" in subject && !!subject.isClass;

/** The id that a definition's author gave it. */
export const givenId = ({ id }: Definition): string | undefined => (/^class#\d+$/.test(id ?? "") ? undefined : id);

/** What a definition is known by when an id does not say, and which most edits leave alone. */
export const outlineOf = ({ init, actions }: Definition): string => String([init, Object.keys(actions ?? {})]);

/** The registered stores behind a target. */
export function storesBehind(target: object): Store[] {
  const blueprint = blueprintOf(target);
  if (!blueprint) return [storeOf(target)].filter((store) => !store.removed);
  // From the first call on, `in()` notes each copy. Of those made earlier, only the default dispatcher's can be found.
  const made = (blueprint.made ??= new Set());
  for (const reference of made) if (!reference.deref()) made.delete(reference);
  const wrappers = [...[...made].map((reference) => reference.deref()), blueprint.wrappers.get(dispatcher)];
  return [...new Set(wrappers.flatMap((wrapper) => (wrapper ? storesBehind(wrapper) : [])))];
}
