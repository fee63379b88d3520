// A double click sends an optimistic action twice. The second changes nothing, and yet has to stand if only the first
// is refused.
import type { CycleRecord } from "lumenflux";
import { diff } from "../../../common/dist/paths/diff.js";
import { Change, changesOf } from "./change.js";

/** Where `record` has changed nothing, it adopts the change of an earlier one with the same actions and payloads. */
export function noteRepeats(earlier: readonly CycleRecord[], record: CycleRecord): void {
  const changes = changesOf(record);
  for (const { id, before, after } of record.steps ? record.stores : []) {
    const own = changes.find((change) => change.id === id);
    if (own?.made.delta) continue;
    const twins = earlier.filter(({ steps, payload }) => steps && !diff(payload, record.payload));
    const original = twins
      .flatMap(changesOf)
      .filter((change) => change.id === id)
      .at(-1);
    if (!original) continue;
    const change = own ?? new Change(id, before, after);
    change.repeats = original.repeats ?? original.made;
    if (!own) changes.push(change);
  }
}
