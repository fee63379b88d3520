import type { CycleRecord } from "lumenflux";
import { MAX_NAME, type Cycle, type CycleValues, type Span, type StoreRun } from "../trace/cycle.js";
import { Capturer } from "../values/capture.js";
import { clip } from "../values/value.js";

/** How many values may be captured as cycles happen: in one burst, and then for each millisecond. */
const BURST = 10_000;
const PER_MILLISECOND = 25;
/** What a cycle costs apart from its values. */
const OVERHEAD = 20;

export const toName = (name: unknown): string => clip(String(name), MAX_NAME);

const round = (milliseconds: number): number => Math.max(0, Math.round(milliseconds * 1000) / 1000);

/** Converts the parts of a record when they are first read. In a flood, most never are. */
class RecordedCycle implements Cycle {
  readonly id: number;
  readonly kind: Cycle["kind"];
  readonly type: string;
  readonly time: number;
  readonly duration: number;
  readonly failed: boolean;
  readonly #record: CycleRecord;
  readonly #capturer: Capturer;
  #stores: StoreRun[] | undefined;
  #values: CycleValues | undefined;

  constructor(record: CycleRecord, id: number, capturer: Capturer) {
    this.id = id;
    this.kind = record.kind;
    this.type = toName(record.type);
    this.time = Math.max(0, Math.round(Date.now() - record.duration));
    this.duration = round(record.duration);
    this.failed = record.failed;
    this.#record = record;
    this.#capturer = capturer;
  }

  get stores(): StoreRun[] {
    return (this.#stores ??= this.#record.stores.map((store) => ({
      id: toName(store.id),
      handler: toName(store.handler),
      ...this.#toSpan(store),
      waits: store.waits.map((wait) => ({ ids: wait.ids.map(toName), ...this.#toSpan(wait) })),
      events: store.events.map(toName),
      subscribers: store.subscribers,
      failed: store.failed,
      replaced: !Object.is(store.before, store.after),
    })));
  }

  get values(): CycleValues {
    return this.#values ?? this.capture(true);
  }

  /** When `late`, reading an object again could only find a later cycle's mutations, so it is not done. */
  capture(late: boolean): CycleValues {
    const capturer = this.#capturer;
    const { payload, error, stores } = this.#record;
    return (this.#values = {
      // The earlier capture of `before` comes first: it is the only witness of a change made in place.
      states: stores.map(({ before, after }) => ({
        before: capturer.capture(before, true),
        after: capturer.capture(after, late),
      })),
      payload: capturer.capture(payload, late),
      error: capturer.capture(error),
    });
  }

  #toSpan({ start, duration }: Span): Span {
    return { start: round(start - this.#record.start), duration: round(duration) };
  }
}

/**
 * Returns a function that turns records into cycles. It captures their values at once, before anything can mutate
 * them, for as long as that is cheap.
 */
export function createConverter(): (record: CycleRecord, id: number) => Cycle {
  const capturer = new Capturer();
  let allowance = BURST;
  let lastStart = 0;
  return (record, id) => {
    const cycle = new RecordedCycle(record, id, capturer);
    allowance = Math.min(BURST, allowance + (record.start - lastStart) * PER_MILLISECOND);
    lastStart = record.start;
    if (allowance > 0) {
      const { work } = capturer;
      cycle.capture(false);
      allowance -= OVERHEAD + capturer.work - work;
    }
    return cycle;
  };
}
