import type { CycleRecord } from "lumenflux";
import { MAX_NAME, type Cycle, type CycleValues, type Span } from "../trace/cycle.js";
import { Capturer } from "../values/capture.js";
import { clip } from "../values/value.js";

/** How many values may be captured as cycles happen: in one burst, and then for each millisecond. */
const BURST = 10_000;
const PER_MILLISECOND = 25;
/** What a cycle costs apart from its values. */
const OVERHEAD = 20;

export const toName = (name: unknown): string => clip(String(name), MAX_NAME);

const round = (milliseconds: number): number => Math.max(0, Math.round(milliseconds * 1000) / 1000);

function captureValues(capturer: Capturer, { payload, error, stores }: CycleRecord, late: boolean): CycleValues {
  return {
    // The earlier capture of `before` comes first: it is the only witness of a change made in place.
    states: stores.map(({ before, after }) => ({
      before: capturer.capture(before, true),
      after: capturer.capture(after, late),
    })),
    payload: capturer.capture(payload, late),
    error: capturer.capture(error),
  };
}

/**
 * Returns a function that turns records into cycles. Values are captured at once, before anything can mutate them,
 * for as long as that is cheap. In a flood they are captured when first read, which most never are.
 */
export function createConverter(): (record: CycleRecord, id: number) => Cycle {
  const capturer = new Capturer();
  let allowance = BURST;
  let lastStart = 0;
  return (record, id) => {
    allowance = Math.min(BURST, allowance + (record.start - lastStart) * PER_MILLISECOND);
    lastStart = record.start;
    let values: CycleValues | undefined;
    if (allowance > 0) {
      const { work } = capturer;
      values = captureValues(capturer, record, false);
      allowance -= OVERHEAD + capturer.work - work;
    }
    const toSpan = ({ start, duration }: Span): Span => ({
      start: round(start - record.start),
      duration: round(duration),
    });
    return {
      id,
      kind: record.kind,
      type: toName(record.type),
      time: Math.round(Date.now() - record.duration),
      duration: round(record.duration),
      failed: record.failed,
      stores: record.stores.map((store) => ({
        id: toName(store.id),
        handler: toName(store.handler),
        ...toSpan(store),
        waits: store.waits.map((wait) => ({ ids: wait.ids.map(toName), ...toSpan(wait) })),
        events: store.events.map(toName),
        subscribers: store.subscribers,
        failed: store.failed,
        replaced: !Object.is(store.before, store.after),
      })),
      get values() {
        return (values ??= captureValues(capturer, record, true));
      },
    };
  };
}
