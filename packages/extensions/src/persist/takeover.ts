// How saved data that is new to a store meets the store's own changes, path by path.
import { diff } from "../../../common/dist/paths/diff.js";
import type { Rules } from "../../../common/dist/paths/merge.js";
import { mergeWithMoves, movesIn } from "../../../common/dist/paths/moves.js";
import { share } from "../../../common/dist/paths/share.js";
import { merge, toSaved, type Saved } from "./saved.js";
import type { Settings } from "./settings.js";
import type { Span } from "./writes.js";

export interface Takeover {
  /** The state with the saved data in it, and none of the store's own changes that this lacks. */
  readonly theirs: unknown;
  /** With those. */
  readonly merged: unknown;
}

export interface OwnChanges {
  /** The state when it was last loaded or saved. */
  readonly base: unknown;
  readonly state: unknown;
  /** Earlier changes, which the saved data lacks. */
  readonly lost: readonly Span[];
  /** Whether the changes since `base` win on a path that the saved data has set too. */
  readonly areLater: boolean;
}

const mineWins: Rules = { decide: ({ after }) => after };
const theirsWins: Rules = { decide: (_, theirs) => theirs, isOlder: true };

/** `next`, made of the objects of `model` wherever the data is the same. */
export const sharedWith = ({ serializer }: Settings, model: unknown, next: unknown): unknown =>
  share(model, next, (value) => {
    try {
      return serializer.stringify(value);
    } catch {
      return value;
    }
  });

/** One write may hold several changes. In a list of names or ids, a removal and an addition then must not pass for one. */
const hasEdits = (list: readonly unknown[]): boolean =>
  new Set(list).size < list.length || list.some((item) => typeof item !== "string" || !item);

function rebase(settings: Settings, before: unknown, after: unknown, onto: unknown, rules: Rules): unknown {
  const delta = diff(before, after, { hasEdits });
  if (!delta) return onto;
  const theirs = sharedWith(settings, before, onto);
  return mergeWithMoves(delta, theirs, rules, movesIn(diff(before, theirs, { hasEdits })));
}

export function takeOver(settings: Settings, defaults: unknown, saved: Saved, own: OwnChanges): Takeover {
  const { base, state, lost, areLater } = own;
  const onBase = (data: Saved): unknown => sharedWith(settings, base, merge(settings, defaults, base, data));
  const theirs = onBase(saved);
  const whole = lost.reduce((onto, { before, after }) => rebase(settings, before, after, onto, theirsWins), theirs);
  // Only what is picked was lost. The other fields of those states are out of date.
  const repaired = lost.length ? onBase(toSaved(settings, defaults, whole, saved.removed)) : theirs;
  const merged = rebase(settings, base, state, repaired, areLater ? mineWins : theirsWins);
  return { theirs, merged: sharedWith(settings, state, merged) };
}
