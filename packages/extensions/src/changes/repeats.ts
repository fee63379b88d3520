// A double click sends an optimistic action twice. The second changes nothing, and yet has to stand if only the first
// is refused.
import type { CycleRecord } from "lumenflux";
import { diff } from "../../../common/dist/paths/diff.js";
import { Change, changesOf } from "./change.js";

/** Where `record` has the same actions and payloads as `earlier` and has changed nothing, it adopts that one's change. */
export function noteRepeats(earlier: CycleRecord, record: CycleRecord): void {
  if (!earlier.steps || !record.steps || diff(earlier.payload, record.payload)) return;
  const changes = changesOf(record);
  for (const { id, made, repeats } of changesOf(earlier)) {
    const store = record.stores.find((store) => store.id === id);
    if (store && !changes.some((change) => change.id === id)) changes.push(new Change(id, store.before, store.after));
    const change = changes.find((change) => change.id === id);
    if (change && !change.made.delta) change.repeats = repeats ?? made;
  }
}
