// Builds observers' records from a cycle's hooks, so that the cycle itself keeps no time and no history.
import { turnsOf } from "../engine/cycle.js";
import type { Cycle, CycleHooks, Turn } from "../engine/model.js";
import { declares, eventsOf } from "../engine/notify.js";
import { now } from "../host.js";
import type { CycleRecord, CycleStart, StoreRecord } from "../types/record.js";

/** Observers know a load as a kind of restore. */
export const startOf = ({ cause: { kind, type }, payload }: Cycle): CycleStart => ({
  kind: kind === "load" ? "restore" : kind,
  type,
  payload,
  start: now(),
});

const beginRecord = ({ store, route }: Turn, { kind, start }: CycleStart): StoreRecord => ({
  id: store.id,
  handler: kind === "action" ? (route.action ?? "dispatchHandler") : kind,
  start,
  duration: 0,
  waitedFor: [],
  waits: [],
  before: store.committed,
  after: undefined,
  events: [],
  subscribers: 0,
  failed: false,
});

function completeRecord(record: StoreRecord, { store, cycle, result }: Turn): StoreRecord {
  record.after = store.committed;
  record.failed = cycle.failures?.has(store.id) ?? false;
  if (cycle.failures || result === null) return record;
  record.events = [...eventsOf(result ?? [])].filter((event) => declares(store, event)) as string[];
  for (let listener = store.listeners.newer; listener !== store.listeners; listener = listener.newer) {
    if (record.events.includes(listener.event!)) record.subscribers++;
  }
  return record;
}

/** Follows a cycle that is about to run. */
export function recordCycle(cycle: Cycle, begun: CycleStart, onRecord: (record: CycleRecord) => void): CycleHooks {
  const records = new Map(turnsOf(cycle).map((turn) => [turn, beginRecord(turn, begun)]));
  /** Ends the waits that are still open. One that its handler did not await may outlast the cycle. */
  const openWaits = new Set<() => void>();

  return {
    turnStarted(turn) {
      records.get(turn)!.start = now();
    },
    turnWaits(turn, ids, promise) {
      const record = records.get(turn)!;
      const wait = { ids: ids.map(String), start: now(), duration: 0 };
      const close = (): void => {
        if (openWaits.delete(close)) wait.duration = now() - wait.start;
      };
      record.waits.push(wait);
      record.waitedFor = [...new Set([...record.waitedFor, ...wait.ids])];
      openWaits.add(close);
      promise.then(close, close);
    },
    turnEnded(turn) {
      const record = records.get(turn)!;
      record.duration = now() - record.start;
    },
    cycleEnded() {
      for (const close of openWaits) close();
      const stores = [...records].map(([turn, record]) => completeRecord(record, turn));
      const [error] = cycle.failures?.values() ?? [];
      onRecord({ ...begun, duration: now() - begun.start, failed: !!cycle.failures, error, stores });
    },
  };
}
