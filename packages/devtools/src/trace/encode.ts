// Cycles as JSON, for a port and for a file. Their values are in one table.
import type { Diff } from "../diffs/change.js";
import type { Value } from "../values/value.js";
import type { Cycle, Reached, StateValues, Transaction, TurnRun } from "./cycle.js";
import type { OutboxRun, ViewDiff } from "./mutations.js";
import { toWritten } from "./origin.js";
import { ValueTable } from "./value-table.js";

/** The checksum is of this text, so the order of keys is part of the format. */
const timingOf = ({ id, handler, start, duration, waits }: TurnRun): object => ({
  id,
  handler,
  start,
  duration,
  waits: waits.map(({ ids, start, duration }) => ({ ids, start, duration })),
});

const toWrittenReach = ({ name, events, count, updated }: Reached): object => ({ name, events, count, updated });

export const toWrittenDiff = ({ changes, omitted, partial }: Diff): object => ({
  changes: changes.map(({ path, before, after, move }) => ({
    path,
    before,
    after,
    move: move && { from: move.from, to: move.to, item: move.item },
  })),
  omitted,
  partial,
});

export const toWrittenViewDiffs = (views: readonly ViewDiff[]): object[] =>
  views.map(({ id, diff }) => ({ id, diff: toWrittenDiff(diff) }));

const toWrittenOutbox = ({ id, mutations, views }: OutboxRun): object => ({
  id,
  mutations: mutations.map(({ id, name, event }) => ({ id, name, event })),
  views: toWrittenViewDiffs(views),
});

export class Encoder {
  readonly #cycles: string[] = [];
  readonly #values = new ValueTable();
  #cyclesSize = 0;

  /** The length of the JSON so far. */
  get size(): number {
    return this.#cyclesSize + this.#values.size;
  }

  add({ id, origin, type, time, duration, failed, stores, transaction, takesBack, outboxes, values }: Cycle): void {
    const row = JSON.stringify({
      id,
      ...toWritten(origin),
      type,
      time,
      duration,
      failed,
      payload: this.#values.place(values.payload),
      error: this.#values.place(values.error),
      stores: stores.map((store, index) => ({
        ...timingOf(store),
        events: store.events,
        subscribers: store.subscribers,
        elements: store.elements.length ? store.elements.map(toWrittenReach) : undefined,
        failed: store.failed,
        replaced: store.replaced,
        ...this.#toStates(values.states[index]!),
      })),
      transaction: transaction && this.#toTransaction(transaction, values.stepPayloads),
      takesBack,
      outboxes: outboxes?.map(toWrittenOutbox),
    });
    this.#cycles.push(row);
    this.#cyclesSize += row.length + 2;
  }

  /** A JSON object of these fields, `cycles` and `values`, with a line for each cycle and each value. */
  toText(fields: object): string {
    const list = (rows: string[]): string => `[\n${rows.join(",\n")}\n]`;
    const members = [
      JSON.stringify(fields).slice(1, -1),
      `"cycles":${list(this.#cycles)}`,
      `"values":${list(this.#values.rows)}`,
    ];
    return `{${members.filter(Boolean).join(",\n")}}\n`;
  }

  #toStates({ before, after, diff }: StateValues): object {
    return { before: this.#values.place(before), after: this.#values.place(after), diff: diff && toWrittenDiff(diff) };
  }

  #toTransaction({ count, ran, steps, otherTypes }: Transaction, payloads: Value[]): object {
    return {
      count,
      ran,
      steps: steps.map(({ number, type, duration, stores }, index) => ({
        number,
        type,
        payload: this.#values.place(payloads[index]!),
        duration,
        stores: stores.map((turn) => ({ ...timingOf(turn), failed: turn.failed })),
      })),
      otherTypes,
    };
  }
}

export function encode(cycles: readonly Cycle[]): Encoder {
  const encoder = new Encoder();
  for (const cycle of cycles) encoder.add(cycle);
  return encoder;
}
