// Builds observers' records by wrapping a job's handlers, so that the cycle itself keeps no time and no history.
import type { Job } from "../engine/model.js";
import { declares, eventsOf } from "../engine/notify.js";
import { type Turn, turnsOf } from "../engine/turn.js";
import { idOf } from "../engine/wait.js";
import { now } from "../host.js";
import type { CycleRecord, CycleStart, StoreRecord } from "../types/record.js";
import { isThenable } from "../values.js";
import { onEndOf } from "./on-end.js";

interface Span {
  start: number;
  duration: number;
}

/** Sets a span's duration when `result` is there. A span still open when the cycle ends is closed then. */
function closeAfter(result: unknown, span: Span, open: Set<Span>): void {
  const close = (): void => {
    if (open.delete(span)) span.duration = now() - span.start;
  };
  // Any other thenable may start work each time it is asked, so only the cycle may ask.
  if (result instanceof Promise) result.then(close, close);
  else if (!isThenable(result)) close();
}

function recordTurn(turn: Turn, { kind, type, start }: CycleStart, open: Set<Span>): StoreRecord {
  const { store, handle } = turn;
  const record: StoreRecord = {
    id: store.id,
    handler: kind === "action" ? (store.ownRoutes.get(type)?.action ?? "dispatchHandler") : kind,
    start,
    duration: 0,
    waitedFor: [],
    waits: [],
    before: store.committed,
    after: undefined,
    events: [],
    subscribers: 0,
    failed: false,
  };
  turn.handle = (payload, For) => {
    const recordedFor: typeof For = (...targets) => {
      if (turn.done) return For(...targets);
      const wait = { ids: targets.map((target) => String(idOf(target))), start: now(), duration: 0 };
      record.waits.push(wait);
      record.waitedFor = [...new Set([...record.waitedFor, ...wait.ids])];
      const promise = For(...targets);
      closeAfter(promise, wait, open.add(wait));
      return promise;
    };
    record.start = now();
    let result: unknown;
    try {
      return (result = handle.call(turn, payload, recordedFor));
    } finally {
      closeAfter(result, record, open.add(record));
    }
  };
  return record;
}

function completeRecord(record: StoreRecord, { store, job, result }: Turn): void {
  record.after = store.committed;
  record.failed = job.failures?.some(({ owner }) => owner === store.id) ?? false;
  if (job.failures || result === null) return;
  record.events = [...eventsOf(result ?? [])].filter((event) => declares(store, event)) as string[];
  for (let listener = store.listeners.newer; listener !== store.listeners; listener = listener.newer) {
    if (record.events.includes(listener.event!)) record.subscribers++;
  }
}

function kindOf({ type, options }: Job): CycleStart["kind"] {
  if (!options?.only) return "action";
  if (options.restoring) return "restore";
  return type === "@init" ? "init" : "nextState";
}

/** Follows a cycle that is about to run. */
export function recordCycle(job: Job, onRecord: (record: CycleRecord) => void): CycleStart {
  const cycle = { kind: kindOf(job), type: job.type!, payload: job.payload, start: now() };
  const open = new Set<Span>();
  const turns = turnsOf(job);
  const stores = turns.map((turn) => recordTurn(turn, cycle, open));
  onEndOf(job, () => {
    for (const span of open) closeAfter(undefined, span, open);
    stores.forEach((record, index) => completeRecord(record, turns[index]!));
    const { failures } = job;
    onRecord({ ...cycle, duration: now() - cycle.start, failed: !!failures, error: failures?.[0]?.error, stores });
  });
  return { ...cycle };
}
