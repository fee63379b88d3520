import { diff, type Delta } from "../../../common/dist/paths/diff.js";
import { Capturer } from "../values/capture.js";
import { NO_CHANGE, type Diff } from "./change.js";
import { hasAnEnd } from "./hazards.js";
import { listChanges } from "./list.js";
import { Opener } from "./opener.js";

/** A change shows one line of each value, which this many fill. */
const MAX_SHOWN_VALUES = 100;

function deltaOf(before: unknown, after: unknown, isSmall: boolean): Delta | undefined {
  try {
    if (isSmall || hasAnEnd(before, after)) return diff(before, after);
  } catch {
    // The opener reads each field on its own.
  }
  return { before, after };
}

/**
 * What changed between two real states, by the paths that undo uses. It never throws.
 *
 * @param isSmall - Whether both were captured whole.
 */
export function diffStates(before: unknown, after: unknown, isSmall: boolean): Diff {
  const delta = Object.is(before, after) ? undefined : deltaOf(before, after, isSmall);
  if (!delta) return NO_CHANGE;
  const [capturer, opener] = [new Capturer(MAX_SHOWN_VALUES), new Opener()];
  const listed = listChanges(
    delta,
    (value) => capturer.capture(value),
    (leaf) => opener.open(leaf),
  );
  return { ...listed, partial: opener.isSpent };
}
