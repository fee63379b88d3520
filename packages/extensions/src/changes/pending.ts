// For the warnings: the optimistic changes that await their answer, and the cycles that have come since.
import type { CycleRecord, Dispatcher } from "lumenflux";
import { changesOf, type Change } from "./change.js";
import type { Stakes } from "./checks.js";

/** How many later cycles are kept for each, so that a request that hangs holds few states. */
const MAX_LATER = 20;

const stakesOf = new WeakMap<Dispatcher, Stakes>();
const laterCycles = new WeakMap<CycleRecord, CycleRecord[]>();
const takenBack = new WeakSet<CycleRecord>();

const recordsOf = (dispatcher: Dispatcher): CycleRecord[] =>
  [...(stakesOf.get(dispatcher) ?? [])].flatMap(({ records }) => records);

export function noteCycle(dispatcher: Dispatcher, stakes: Stakes, record: CycleRecord): void {
  stakesOf.set(dispatcher, stakes);
  for (const refused of record.takesBack ?? []) takenBack.add(refused);
  if (record.takesBack) return;
  const ids = new Set(record.stores.map(({ id }) => id));
  for (const pending of recordsOf(dispatcher)) {
    if (!pending.stores.some(({ id }) => ids.has(id))) continue;
    laterCycles.set(pending, [...(laterCycles.get(pending) ?? []).slice(1 - MAX_LATER), record]);
  }
}

/** The newest cycles in the same stores that came while this one was pending and that stand, oldest first. */
export function takeLaterCycles(record: CycleRecord): CycleRecord[] {
  const later = laterCycles.get(record) ?? [];
  laterCycles.delete(record);
  return later.filter((other) => !takenBack.has(other));
}

export const pendingChanges = (dispatcher: Dispatcher, id: string): { type: string; change: Change }[] =>
  recordsOf(dispatcher).flatMap((record) =>
    changesOf(record).flatMap((change) => (change.id === id ? { type: record.type, change } : [])),
  );
