import {
  toName,
  type Cycle,
  type CycleValues,
  type Span,
  type StoreRun,
  type Transaction,
  type TurnRun,
} from "../trace/cycle.js";
import { originOfKind } from "../trace/origin.js";
import { Capturer } from "../values/capture.js";
import type { Reach } from "../wiring/audience.js";
import type { AbridgedRecord, KeptStep } from "./abridge.js";
import { RecordedState } from "./recorded-state.js";
import { captureStepPayloads } from "./step-payloads.js";

/** How many values may be captured as cycles happen: in one burst, and then for each millisecond. */
const BURST = 10_000;
const PER_MILLISECOND = 25;
/** What a cycle costs apart from its values. */
const OVERHEAD = 20;

const round = (milliseconds: number): number => Math.max(0, Math.round(milliseconds * 1000) / 1000);

/** What only the recorder knows of a cycle. */
type Context = Pick<Cycle, "id" | "takesBack" | "outboxes"> & { reach: Reach | undefined };

/** Converts the parts of a record when they are first read. In a flood, most never are. */
class RecordedCycle implements Cycle {
  readonly id: number;
  readonly origin: Cycle["origin"];
  readonly type: string;
  readonly time: number;
  readonly duration: number;
  readonly failed: boolean;
  readonly takesBack: Cycle["takesBack"];
  readonly outboxes: Cycle["outboxes"];
  readonly #record: AbridgedRecord;
  readonly #capturer: Capturer;
  readonly #reach: Reach | undefined;
  #stores: StoreRun[] | undefined;
  #transaction: Transaction | undefined;
  #values: CycleValues | undefined;

  constructor(record: AbridgedRecord, { id, takesBack, outboxes, reach }: Context, capturer: Capturer) {
    this.id = id;
    // A dispatcher of an earlier Lumenflux gives only the kind.
    this.origin = record.origin ?? originOfKind(record.kind);
    this.type = toName(record.type);
    this.time = Math.max(0, Math.round(Date.now() - record.duration));
    this.duration = round(record.duration);
    this.failed = record.failed;
    this.takesBack = takesBack;
    this.outboxes = outboxes;
    this.#record = record;
    this.#capturer = capturer;
    this.#reach = reach;
  }

  get stores(): StoreRun[] {
    return (this.#stores ??= this.#record.stores.map((store) => ({
      ...this.#toTurn(store),
      events: store.events.map(toName),
      subscribers: store.subscribers,
      elements: this.#reach?.().get(store.id) ?? [],
      replaced: !Object.is(store.before, store.after),
    })));
  }

  get transaction(): Transaction | undefined {
    const { transaction } = this.#record;
    return (this.#transaction ??= transaction && {
      count: transaction.count,
      ran: transaction.ran,
      steps: transaction.steps.map(({ number, type, duration, stores }) => ({
        number,
        type: toName(type),
        duration: round(duration),
        stores: stores.map((turn) => this.#toTurn(turn)),
      })),
      otherTypes: transaction.otherTypes.map(toName),
    });
  }

  get values(): CycleValues {
    return this.#values ?? this.capture(true);
  }

  capture(late: boolean): CycleValues {
    const capturer = this.#capturer;
    const { payload, error, stores } = this.#record;
    return (this.#values = {
      states: stores.map((store) => new RecordedState(store, capturer, late)),
      payload: capturer.capture(payload, late),
      error: capturer.capture(error),
      stepPayloads: captureStepPayloads(this.#record, capturer, late),
    });
  }

  #toTurn(turn: KeptStep["stores"][number]): TurnRun {
    return {
      id: toName(turn.id),
      handler: toName(turn.handler),
      ...this.#toSpan(turn),
      waits: turn.waits.map((wait) => ({ ids: wait.ids.map(toName), ...this.#toSpan(wait) })),
      failed: turn.failed,
    };
  }

  #toSpan({ start, duration }: Span): Span {
    return { start: round(start - this.#record.start), duration: round(duration) };
  }
}

/**
 * Returns a function that turns records into cycles. It captures their values at once, before anything can mutate
 * them, for as long as that is cheap.
 */
export function createConverter(): (record: AbridgedRecord, context: Context) => Cycle {
  const capturer = new Capturer();
  let allowance = BURST;
  let lastStart = 0;
  return (record, context) => {
    const cycle = new RecordedCycle(record, context, capturer);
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
