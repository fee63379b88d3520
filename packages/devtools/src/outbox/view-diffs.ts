import type { OutboxProbe } from "../../../common/dist/keys.js";
import type { Diff } from "../diffs/change.js";
import { diffStates } from "../diffs/of-states.js";
import { toName } from "../trace/cycle.js";
import { MAX_VIEWS, type ViewDiff } from "../trace/mutations.js";

/** One state for each of an outbox's stores. */
export type States = readonly unknown[];

function compareLater(id: string, before: unknown, after: unknown): ViewDiff {
  let diff: Diff | undefined;
  return {
    id: toName(id),
    get diff() {
      return (diff ??= diffStates(before, after));
    },
  };
}

/** A diff for each store whose two states are not the same object or value. */
export const compareViews = ({ stores }: OutboxProbe, before: States, after: States): ViewDiff[] =>
  stores
    .flatMap(({ id }, at) => (Object.is(before[at], after[at]) ? [] : compareLater(id, before[at], after[at])))
    .slice(0, MAX_VIEWS);
