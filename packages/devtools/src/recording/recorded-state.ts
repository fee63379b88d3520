import { MAX_CHANGES, type Diff } from "../diffs/change.js";
import { diffCaptures } from "../diffs/of-captures.js";
import { diffStates } from "../diffs/of-states.js";
import type { StateValues } from "../trace/cycle.js";
import type { Capturer } from "../values/capture.js";
import { areWhole } from "../values/extent.js";
import type { Value } from "../values/value.js";

/** Adds the changes that only the captures show. */
function withMutations(real: Diff, captured: Diff): Diff {
  const paths = new Set(real.changes.map(({ path }) => path));
  const all = [...real.changes, ...captured.changes.filter(({ path }) => !paths.has(path))];
  const changes = all.slice(0, MAX_CHANGES);
  return { ...real, changes, omitted: Math.max(real.omitted, captured.omitted) + all.length - changes.length };
}

/** One store's states around a cycle. */
export class RecordedState implements StateValues {
  readonly before: Value;
  readonly after: Value;
  readonly #real: { before: unknown; after: unknown };
  readonly #isMutated: boolean;
  #diff: Diff | undefined;

  /** When `late`, reading an object again could only find a later cycle's mutations, so it is not done. */
  constructor(real: { before: unknown; after: unknown }, capturer: Capturer, late: boolean) {
    this.#real = real;
    // The earlier capture of `before` comes first: it is the only witness of a change made in place.
    this.before = capturer.capture(real.before, true);
    const { mutations } = capturer;
    this.after = capturer.capture(real.after, late);
    this.#isMutated = capturer.mutations > mutations;
    // Small states are compared before anything can mutate them. Large ones wait until someone looks.
    if (!late && areWhole(this)) this.#diff = this.#compare();
  }

  get diff(): Diff {
    return (this.#diff ??= this.#compare());
  }

  get isDiffCostly(): boolean {
    return !this.#diff && !Object.is(this.#real.before, this.#real.after) && !areWhole(this);
  }

  #compare(): Diff {
    const real = diffStates(this.#real.before, this.#real.after);
    return this.#isMutated ? withMutations(real, diffCaptures(this.before, this.after, false)) : real;
  }
}
