import type { Value } from "../values/value.js";

/** Each distinct value as one row of JSON, referred to by its place. Children come before their parent. */
export class ValueTable {
  /** The length of the rows, with a separator each. */
  size = 0;
  readonly #rows = new Map<string, number>();
  readonly #places = new Map<Value, number>();

  get rows(): string[] {
    return [...this.#rows.keys()];
  }

  place(value: Value): number {
    let place = this.#places.get(value);
    if (place !== undefined) return place;
    const { kind, text, keys, omitted, collection } = value;
    const children = value.children?.map((child) => this.place(child));
    const row = JSON.stringify({ kind, text, keys, children, omitted, collection });
    place = this.#rows.get(row);
    if (place === undefined) {
      this.#rows.set(row, (place = this.#rows.size));
      this.size += row.length + 2;
    }
    this.#places.set(value, place);
    return place;
  }
}
