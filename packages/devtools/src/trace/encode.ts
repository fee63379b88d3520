// Cycles as JSON, for a port and for a file. Each distinct value is written once, in a table, and referred to by its
// place there; children come before their parent.
import type { Diff } from "../diffs/change.js";
import type { Value } from "../values/value.js";
import type { Cycle, StateValues, Transaction, TurnRun } from "./cycle.js";
import { toWritten } from "./origin.js";

/** The checksum is of this text, so the order of keys is part of the format. */
const timingOf = ({ id, handler, start, duration, waits }: TurnRun): object => ({
  id,
  handler,
  start,
  duration,
  waits: waits.map(({ ids, start, duration }) => ({ ids, start, duration })),
});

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

export class Encoder {
  /** The length of the JSON so far. */
  size = 0;
  readonly #cycles: string[] = [];
  readonly #rows = new Map<string, number>();
  readonly #places = new Map<Value, number>();

  add({ id, origin, type, time, duration, failed, stores, transaction, takesBack, values }: Cycle): void {
    const row = JSON.stringify({
      id,
      ...toWritten(origin),
      type,
      time,
      duration,
      failed,
      payload: this.#place(values.payload),
      error: this.#place(values.error),
      stores: stores.map((store, index) => ({
        ...timingOf(store),
        events: store.events,
        subscribers: store.subscribers,
        failed: store.failed,
        replaced: store.replaced,
        ...this.#toStates(values.states[index]!),
      })),
      transaction: transaction && this.#toTransaction(transaction, values.stepPayloads),
      takesBack,
    });
    this.#cycles.push(row);
    this.size += row.length + 2;
  }

  /** A JSON object of these fields, `cycles` and `values`, with a line for each cycle and each value. */
  toText(fields: object): string {
    const list = (rows: Iterable<string>): string => `[\n${[...rows].join(",\n")}\n]`;
    const members = [
      JSON.stringify(fields).slice(1, -1),
      `"cycles":${list(this.#cycles)}`,
      `"values":${list(this.#rows.keys())}`,
    ];
    return `{${members.filter(Boolean).join(",\n")}}\n`;
  }

  #toStates({ before, after, diff }: StateValues): object {
    return { before: this.#place(before), after: this.#place(after), diff: diff && toWrittenDiff(diff) };
  }

  #toTransaction({ count, ran, steps, otherTypes }: Transaction, payloads: Value[]): object {
    return {
      count,
      ran,
      steps: steps.map(({ number, type, duration, stores }, index) => ({
        number,
        type,
        payload: this.#place(payloads[index]!),
        duration,
        stores: stores.map((turn) => ({ ...timingOf(turn), failed: turn.failed })),
      })),
      otherTypes,
    };
  }

  #place(value: Value): number {
    let place = this.#places.get(value);
    if (place !== undefined) return place;
    const { kind, text, keys, omitted } = value;
    const children = value.children?.map((child) => this.#place(child));
    const row = JSON.stringify({ kind, text, keys, children, omitted });
    place = this.#rows.get(row);
    if (place === undefined) {
      this.#rows.set(row, (place = this.#rows.size));
      this.size += row.length + 2;
    }
    this.#places.set(value, place);
    return place;
  }
}

export function encode(cycles: readonly Cycle[]): Encoder {
  const encoder = new Encoder();
  for (const cycle of cycles) encoder.add(cycle);
  return encoder;
}
