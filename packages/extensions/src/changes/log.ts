// One store's changes, from the oldest that may yet be refused. Its state is what those that stand add up to.
import { diff } from "../../../common/dist/paths/diff.js";
import { movesIn } from "../../../common/dist/paths/moves.js";
import { Change } from "./change.js";

/** Past this length, changes that nobody has claimed are joined, so that a request that hangs holds few states. */
const JOIN_AFTER = 50;

const canJoin = ({ isClaimed, made, now }: Change): boolean => !isClaimed && made === now;

export class Log {
  /** The store's committed state. */
  state: unknown;
  readonly #changes: Change[] = [];

  add(change: Change): void {
    const changes = this.#changes;
    // Not the new one: a history may yet claim that.
    const [first, second] = changes.slice(-2) as [Change, Change];
    if (changes.length > JOIN_AFTER && canJoin(first) && canJoin(second)) {
      changes.splice(-2, 2, new Change(first.id, first.made.before, second.made.after));
    }
    changes.push(change);
    this.state = change.made.after;
  }

  /** Makes the later changes again without a refused one, and gives the state. */
  without(refused: Change): unknown {
    const index = this.#changes.indexOf(refused);
    if (index < 0) return this.state;
    const later = this.#changes.slice(index + 1);
    const { before, after } = refused.now;
    const detours = later.length ? movesIn(diff(after, before)) : [];
    let state = refused.replay(before);
    for (const change of later) {
      if (detours.length) change.detours = [...detours, ...change.detours];
      state = change.replay(state);
    }
    return !later.length || diff(this.state, state) ? state : this.state;
  }

  /** Drops the changes before the first of these. Gives whether any is left. */
  keepFrom(pending: ReadonlySet<Change>): boolean {
    const first = this.#changes.findIndex((change) => pending.has(change));
    for (const change of this.#changes.splice(0, first < 0 ? Infinity : first)) change.reverts = undefined;
    return first >= 0;
  }
}
