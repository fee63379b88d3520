// What one cycle did to one store. Histories and optimistic changes share these objects, so that a refusal, which
// rewrites the changes that came after it, corrects the undo steps too.
import type { CycleRecord } from "lumenflux";
import { buildLike, kindOf } from "../../../common/dist/paths/containers.js";
import { diff, type Delta } from "../../../common/dist/paths/diff.js";
import { invert } from "../../../common/dist/paths/invert.js";
import { merge, type Rules } from "../../../common/dist/paths/merge.js";
import { mergeWithMoves, movesIn, type Move } from "../../../common/dist/paths/moves.js";

/** Two states, which share all that is the same. They are compared only when someone asks. */
class Span {
  #compared: { delta: Delta | undefined } | undefined;

  constructor(
    readonly before: unknown,
    readonly after: unknown,
  ) {}

  get delta(): Delta | undefined {
    return (this.#compared ??= { delta: diff(this.before, this.after) }).delta;
  }
}

/** An edit within something that has gone since is not brought back. */
const backwards: Rules = { isOlder: true, decide: ({ inside, after }, theirs) => (inside ? theirs : after) };

const forwards: Rules = {
  decide(delta, theirs) {
    const kind = delta.inside && !kindOf(theirs) && kindOf(delta.before);
    // A collection that a refused change began keeps only the later items. Part of a record would be of no use.
    return kind && kind !== "object" ? merge(delta, buildLike(delta.before, []), forwards) : delta.after;
  },
};

export class Change {
  readonly id: string;
  /** As it was made. */
  readonly made: Span;
  /** As it would have been without the changes that have been refused. Its log brings the two states up to date. */
  now: Span;
  /** Whether it may yet be refused. */
  isPending = false;
  isRefused = false;
  /** Whether something other than the journal needs it kept up to date. */
  isClaimed = false;
  /** For an undo or a redo, the changes that it took back. */
  reverts: readonly Change[] | undefined;
  /** For an action that was sent twice and found nothing left to do, what the first one did. */
  repeats: Span | undefined;
  /** The moves that refusals have taken back since it was made. */
  detours: readonly Move[] = [];
  readonly isReset: boolean;

  constructor(id: string, before: unknown, after: unknown, isReset = false) {
    this.id = id;
    this.made = this.now = new Span(before, after);
    this.isReset = this.isClaimed = isReset;
  }

  /** `state` with this change taken back. The paths that it did not set stay. */
  revert(state: unknown, detours: readonly Move[] = []): unknown {
    const { before, after } = this.now;
    if (Object.is(state, after)) return before;
    if (!this.now.delta) return state;
    const inverse = invert(this.now.delta);
    // A refused undo may have left an item elsewhere than this change put it.
    const since = movesIn(inverse).length ? movesIn(diff(after, state)) : [];
    return mergeWithMoves(inverse, state, backwards, [...detours, ...since]);
  }

  /** Makes this change again on another state, and gives the outcome. */
  replay(state: unknown): unknown {
    if (!this.isRefused && !this.reverts && Object.is(state, this.now.before)) return this.now.after;
    this.now = new Span(state, this.#outcomeOn(state));
    return this.now.after;
  }

  #outcomeOn(state: unknown): unknown {
    if (this.isRefused) return state;
    if (this.isReset) return this.made.after;
    if (this.reverts) return this.reverts.reduceRight((later, change) => change.revert(later, this.detours), state);
    const { before, delta } = this.repeats ?? this.made;
    if (!delta) return state;
    // Refusals can also move an item between them, one taking it out and another putting it back elsewhere.
    return mergeWithMoves(delta, state, forwards, [...this.detours, ...movesIn(diff(before, state))]);
  }
}

const changesByRecord = /* @__PURE__ */ new WeakMap<CycleRecord, Change[]>();

/** The same objects for each observer. They do not hold the record, with its payload. */
export function changesOf(record: CycleRecord): Change[] {
  if (!changesByRecord.has(record)) {
    const isReset = record.origin === "reset";
    const changed = record.stores.filter(({ before, after }) => isReset || !Object.is(before, after));
    changesByRecord.set(
      record,
      changed.map(({ id, before, after }) => new Change(id, before, after, isReset)),
    );
  }
  return changesByRecord.get(record)!;
}
