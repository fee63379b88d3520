import { kindOf, type Kind } from "../../../common/dist/paths/containers.js";
import { MAX_DEPTH, type Delta, type Part } from "../../../common/dist/paths/diff.js";
import { MAX_CHANGES, type Change, type Diff } from "./change.js";
import { wordChange, wordMove, type Show, type Step } from "./wording.js";

/** What changed in one container. */
export interface Level {
  readonly kind: Kind;
  readonly parts: readonly Part[];
  /** Whether it has more to it than its parts, as a class instance may. */
  readonly isOpaque?: boolean;
}

/**
 * The ends of a delta's paths: the first in words, and the rest counted.
 *
 * @param open - May look into a value that the delta has as replaced whole.
 */
export function listChanges(
  root: Delta,
  show: Show,
  open?: (leaf: Delta) => Level | undefined,
): Pick<Diff, "changes" | "omitted"> {
  const changes: Change[] = [];
  const steps: Step[] = [];
  let found = 0;

  function add(word: () => Change): void {
    if (++found <= MAX_CHANGES) changes.push(word());
  }

  function levelOf(delta: Delta): Level | undefined {
    if (delta.parts) return { kind: delta.parts.length ? kindOf(delta.before)! : "list", parts: delta.parts };
    return steps.length < MAX_DEPTH && found < MAX_CHANGES ? open?.(delta) : undefined;
  }

  function visit(delta: Delta): void {
    const level = levelOf(delta);
    const foundBefore = found;
    for (const part of level?.parts ?? []) {
      steps.push({ kind: level!.kind, part });
      if (part.isMoved) add(() => wordMove(steps, show));
      visit(part);
      steps.pop();
    }
    if (!level || (level.isOpaque && found === foundBefore)) add(() => wordChange(steps, delta, show));
  }

  visit(root);
  return { changes, omitted: found - changes.length };
}
