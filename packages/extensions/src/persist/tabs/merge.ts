// Merges saved data that is new to a store with the store's own changes, path by path.
//
// Example: the store last saved { todos: ["a"], theme: "light" } and has since added "b". Another tab has saved
// { todos: ["a"], theme: "dark" }. That is `theirs`, and `merged` is { todos: ["a", "b"], theme: "dark" }.
import { diffAndRecord } from "../../../../common/dist/paths/diff.js";
import type { ItemIdentities } from "../../../../common/dist/paths/identities.js";
import type { MergeOptions } from "../../../../common/dist/paths/merge.js";
import { mergeWithMoves, movesIn } from "../../../../common/dist/paths/moves.js";
import { share } from "../../../../common/dist/paths/share.js";
import { quietly } from "../../shared/values.js";
import { applySavedData, toSavedData } from "../data/saved-data.js";
import type { SavedData } from "../data/types.js";
import type { Settings } from "../settings.js";
import type { Change, Write } from "./write-log.js";

export interface Merged {
  /** The state with the saved data in it, but without the store's own changes. */
  readonly theirs: unknown;
  /** The state with both. */
  readonly merged: unknown;
}

/** The store's changes that the saved data lacks. */
interface Own {
  /** The state when it was last loaded or saved. The changes since then are unsaved. */
  readonly base: unknown;
  /** Earlier writes that failed or were replaced. */
  readonly lost: readonly Write[];
}

/** @param isLoaded - Whether the store has had its first load. Only then does an unsaved change win a conflict. */
type Merge = (defaults: unknown, state: unknown, data: SavedData, own: Own | undefined, isLoaded: boolean) => Merged;

/**
 * One write may hold several changes. So in a list of distinct names or ids, ["a"] → ["b"] is taken for the removal of
 * "a" and the addition of "b", and not for an edit of the first item.
 */
const mayEditInPlace = (list: readonly unknown[]): boolean =>
  new Set(list).size < list.length || list.some((item) => typeof item !== "string" || !item);

export function createMerge(settings: Settings, identities: ItemIdentities): Merge {
  const mineWins: MergeOptions = { ...identities, resolveConflict: ({ after }) => after };
  const theirsWins: MergeOptions = { ...identities, resolveConflict: (_, theirs) => theirs, isOlder: true };

  /** `next`, made of the objects of `model` wherever the data is the same. */
  const sharedWith = (model: unknown, next: unknown): unknown =>
    share(model, next, (value) => quietly(() => settings.serializer.stringify(value)) ?? value, identities);

  /** Makes a change again, on another state. */
  function rebase({ before, after }: Change, onto: unknown, options: MergeOptions): unknown {
    const delta = diffAndRecord(before, after, identities, mayEditInPlace);
    if (!delta) return onto;
    const theirs = sharedWith(before, onto);
    return mergeWithMoves(delta, theirs, options, movesIn(diffAndRecord(before, theirs, identities, mayEditInPlace)));
  }

  return (defaults, state, data, own, isLoaded) => {
    if (!own) {
      const next = applySavedData(settings, defaults, state, data);
      const theirs = isLoaded ? sharedWith(state, next) : next;
      return { theirs, merged: theirs };
    }
    const { base, lost } = own;
    const onBase = (data: SavedData): unknown => sharedWith(base, applySavedData(settings, defaults, base, data));
    const theirs = onBase(data);
    const redone = lost.flatMap(({ changes }) => changes).reduce((onto, old) => rebase(old, onto, theirsWins), theirs);
    // Only what is picked was lost. The other fields of those states are out of date.
    const repaired = lost.length ? onBase(toSavedData(settings, defaults, redone, data)) : theirs;
    const merged = rebase({ before: base, after: state }, repaired, isLoaded ? mineWins : theirsWins);
    return { theirs, merged: sharedWith(state, merged) };
  };
}
