// A double click sends an optimistic action twice. The second changes nothing, and yet has to stand if only the first
// is refused.
import type { CycleRecord } from "lumenflux";
import { diff } from "../../../common/dist/paths/diff.js";
import { Change, changesOf } from "./change.js";

/** Where `record` has changed nothing, it adopts the change of an earlier one with the same actions and payloads. */
export function noteRepeats(earlier: readonly CycleRecord[], record: CycleRecord): void {
  if (!record.steps) return;
  const changes = changesOf(record);
  const changeTo = (id: string): Change | undefined => changes.find((change) => change.id === id);
  const unchanged = record.stores.filter(({ id }) => !changeTo(id)?.made.delta);
  if (!unchanged.length) return;
  const twins = earlier.filter(({ steps, payload }) => steps && !diff(payload, record.payload));
  const newestFirst = twins.flatMap(changesOf).reverse();
  for (const { id, before, after } of unchanged) {
    const original = newestFirst.find((change) => change.id === id);
    if (!original) continue;
    if (!changeTo(id)) changes.push(new Change(id, before, after));
    changeTo(id)!.repeats = original.repeats ?? original.made;
  }
}
