// For the warnings: the pending optimistic cycles, and the cycles that have come after each.
import type { CycleRecord, Dispatcher } from "lumenflux";
import type { Change } from "../../changes/change.js";
import { entriesOf, findEntry } from "../cycle-entries.js";
import type { PendingCycle } from "../../shared/journal-link.js";

/** How many later cycles are kept for each, so that a request that hangs holds few states. */
const MAX_LATER = 20;

const pendingOf = new WeakMap<Dispatcher, ReadonlySet<PendingCycle>>();
const laterCycles = new WeakMap<CycleRecord, CycleRecord[]>();
const takenBack = new WeakSet<CycleRecord>();

const pendingCycles = (dispatcher: Dispatcher): CycleRecord[] =>
  [...(pendingOf.get(dispatcher) ?? [])].flatMap(({ records }) => records);

export function rememberCycle(dispatcher: Dispatcher, record: CycleRecord, pending: ReadonlySet<PendingCycle>): void {
  pendingOf.set(dispatcher, pending);
  for (const rejected of record.takesBack ?? []) takenBack.add(rejected);
  if (record.takesBack) return;
  const ids = new Set(record.stores.map(({ id }) => id));
  for (const earlier of pendingCycles(dispatcher)) {
    if (!earlier.stores.some(({ id }) => ids.has(id))) continue;
    laterCycles.set(earlier, [...(laterCycles.get(earlier) ?? []).slice(1 - MAX_LATER), record]);
  }
}

/** The cycles in the same stores that came while this one was pending and were not rejected, oldest first. */
export function takeLaterCycles(record: CycleRecord): CycleRecord[] {
  const later = laterCycles.get(record) ?? [];
  laterCycles.delete(record);
  return later.filter((other) => !takenBack.has(other));
}

/** The pending optimistic changes to a store, each with the type of its cycle. */
export const pendingChanges = (dispatcher: Dispatcher, storeId: string): { type: string; change: Change }[] =>
  pendingCycles(dispatcher).flatMap((record) => {
    const entry = findEntry(entriesOf(record), storeId);
    return entry ? { type: record.type, change: entry.original } : [];
  });
