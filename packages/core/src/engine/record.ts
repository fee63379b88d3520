// Builds observers' records by wrapping a job's handlers, so that the cycle itself keeps no time and no history.
import { host } from "../host.js";
import type { CycleRecord, CycleStart, StoreRecord } from "../types/record.js";
import { ignore, isThenable } from "../values.js";
import type { Job } from "./model.js";
import { declares, eventsOf } from "./notify.js";
import type { Turn } from "./turn.js";
import { idOf } from "./wait.js";

interface Span {
  start: number;
  duration: number;
}

/** Sets a span's duration when `result` is there. A span still open when the cycle ends is closed then. */
function closeAfter(result: unknown, span: Span, open: Set<Span>): void {
  const close = (): void => {
    if (open.delete(span)) span.duration = host.performance.now() - span.start;
  };
  // Any other thenable may start work each time it is asked, so only the cycle may ask.
  if (result instanceof Promise) result.then(close, close);
  else if (!isThenable(result)) close();
}

function recordTurn(turn: Turn, start: number, open: Set<Span>): StoreRecord {
  const { store, job, handler } = turn;
  const record: StoreRecord = {
    id: store.id,
    handler: job.kind ?? (store.routes.get(job.type) ?? store.fallback)!.name,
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
  turn.handler = (payload, For) => {
    const recordedFor: typeof For = (...targets) => {
      if (turn.done) return For(...targets);
      const wait = { ids: targets.map((target) => String(idOf(target))), start: host.performance.now(), duration: 0 };
      record.waits.push(wait);
      record.waitedFor = [...new Set([...record.waitedFor, ...wait.ids])];
      const promise = For(...targets);
      closeAfter(promise, wait, open.add(wait));
      return promise;
    };
    record.start = host.performance.now();
    let result: unknown;
    try {
      return (result = handler.call(turn, payload, recordedFor));
    } finally {
      closeAfter(result, record, open.add(record));
    }
  };
  return record;
}

function completeRecord(record: StoreRecord, { store, job, result }: Turn): void {
  record.after = store.committed;
  record.failed = job.failures?.some(({ owner }) => owner === store.id) ?? false;
  if (job.failures) return;
  record.events = [...eventsOf(result)].filter((event) => declares(store, event)) as string[];
  for (const event of record.events) record.subscribers += store.listeners.get(event)?.size ?? 0;
}

/** Follows a cycle that is about to run. */
export function recordCycle(job: Job, onRecord: (record: CycleRecord) => void): CycleStart {
  const { kind = "action", type, payload, turns, onEnd = ignore } = job;
  const start = host.performance.now();
  const open = new Set<Span>();
  const stores = turns.map((turn) => recordTurn(turn, start, open));
  job.onEnd = () => {
    onEnd();
    for (const span of open) closeAfter(undefined, span, open);
    stores.forEach((record, index) => completeRecord(record, turns[index]!));
    const duration = host.performance.now() - start;
    onRecord({ kind, type, payload, start, duration, failed: !!job.failures, error: job.failures?.[0]?.error, stores });
  };
  return { kind, type, payload, start };
}
