import { CHANGES_SINCE, EXCERPTS_SINCE, NUMBERING, SLOT_OF, WITH_SLOT } from "../../../common/dist/collection.js";
import type { CollectionChanges, Excerpt } from "../../../common/dist/collection.js";
import { createError } from "../errors.js";
import { type Directory, isId, slotOf, withListing, withoutListing } from "./directory.js";
import { type Entry, excerptsOf } from "./excerpts.js";
import { CAPACITY, EMPTY, type Trie, compare, itemAt, itemsOf, withItem } from "./trie.js";

/** Written so, because under `string | number` the compiler would take the first ids for the only ones. */
interface StringOrNumber {
  valueOf(): string | number;
}

/** Which ids a collection has. Those that differ only in their values share one. */
interface Members<Id> {
  readonly directory: Directory;
  readonly size: number;
  /** All versions share it, so no two additions get the same slot. Slots only rise, which keeps the order. */
  readonly numbering: { nextSlot: number };
  /** Listed when first asked for. */
  ids?: readonly Id[];
}

const isIterable = (value: unknown): boolean => Symbol.iterator in Object(value);

function throwInvalidEntries(): never {
  const example = "Collection.from(records, (record) => record.id)";
  throw createError("invalid-entries", `A Collection takes pairs of id and value. For records, write ${example}`);
}

function checked(id: unknown): string | number {
  if (isId(id)) return id;
  const found = typeof id === "number" || id === null ? String(id) : typeof id;
  throw createError("invalid-id", `A Collection takes a string or a number as an id, not ${found}`);
}

/**
 * Records by id, in the order in which they were added. It never changes: `with`, `update` and `without` give a new one
 * that shares all else with this, so a change costs about the same among 100,000 records as among 100. `focus`, undo,
 * optimistic changes, persistence and the devtools all look into it.
 *
 * @example
 * ```ts
 * import { Collection, registerStore } from "lumenflux";
 *
 * const cards = registerStore({
 *   init: () => new Collection([["a", { title: "Buy tea", done: false }]]),
 *   actions: {
 *     finish(id: string) {
 *       this.update((all) => all.update(id, (card) => ({ ...card, done: true })));
 *     },
 *   },
 * });
 * ```
 */
export class Collection<Id extends StringOrNumber, Value> {
  #members: Members<Id>;
  #slots: Trie<Entry<Id, Value>> = EMPTY;

  /** Shows the entries to what reads only fields. To `assert.deepEqual`, any two would otherwise be equal. */
  static readonly #contents = {
    enumerable: true,
    get(this: Iterable<unknown>): unknown[] {
      return [...this];
    },
  };

  /** Takes pairs of id and value, as a `Map` does. Of two with one id, the first gives the place and the last the value. */
  constructor(entries?: Iterable<readonly [Id, Value]>) {
    Object.defineProperty(this, "contents", Collection.#contents);
    let directory: Directory = EMPTY;
    let size = 0;
    if (entries && !isIterable(entries)) throwInvalidEntries();
    for (const entry of entries || []) {
      const [id, value] = Array.isArray(entry) ? (entry as [Id, Value]) : throwInvalidEntries();
      let slot = slotOf(directory, id);
      if (slot === undefined) {
        slot = size++;
        directory = withListing(directory, checked(id), slot, true);
      }
      this.#slots = withItem(this.#slots, slot, { id, value }, true);
    }
    this.#members = { directory, size, numbering: { nextSlot: size } };
  }

  /** Makes a collection of records that hold their own ids: `Collection.from(cards, (card) => card.id)`. */
  static from<Id extends StringOrNumber, Value>(
    records: Iterable<Value>,
    idOf: (record: Value) => Id,
  ): Collection<Id, Value> {
    if (!isIterable(records) || typeof idOf !== "function") throwInvalidEntries();
    return new Collection(Array.from(records, (record) => [idOf(record), record]));
  }

  /** How many records it has. */
  get size(): number {
    return this.#members.size;
  }

  /** Its ids, in order. It stays the same array until one is added or removed, so a list need not render for an edit. */
  get ids(): readonly Id[] {
    return (this.#members.ids ??= Object.freeze(itemsOf(this.#slots).map(({ id }) => id)));
  }

  /** Whether there is a record with this id. */
  has(id: Id): boolean {
    return slotOf(this.#members.directory, id) !== undefined;
  }

  /** The record with this id, if there is one. */
  get(id: Id): Value | undefined {
    const slot = slotOf(this.#members.directory, id);
    return slot === undefined ? undefined : itemAt(this.#slots, slot)!.value;
  }

  /** A collection with this record. A new id goes last, and a known one keeps its place. */
  with(id: Id, value: Value): Collection<Id, Value> {
    const { directory, numbering } = this.#members;
    const slot = slotOf(directory, id);
    return slot === undefined ? this.#add(id, value, numbering.nextSlot) : this.#edit(slot, () => value);
  }

  /** A collection with what `change` makes of one record. It is this one if there is no such record, or no change. */
  update(id: Id, change: (value: Value) => Value): Collection<Id, Value> {
    const slot = slotOf(this.#members.directory, id);
    return slot === undefined ? this : this.#edit(slot, change);
  }

  /** A collection without this record. It is this one if there is none. */
  without(id: Id): Collection<Id, Value> {
    const { directory, size, numbering } = this.#members;
    const slot = slotOf(directory, id);
    if (slot === undefined) return this;
    const members = { directory: withoutListing(directory, checked(id)), size: size - 1, numbering };
    return this.#copy(members, slot, undefined);
  }

  /** Its records, in order, in a new array. */
  values(): Value[] {
    return itemsOf(this.#slots).map(({ value }) => value);
  }

  /** Its pairs of id and value, as the constructor takes them. */
  toJSON(): [Id, Value][] {
    return itemsOf(this.#slots).map(({ id, value }) => [id, value]);
  }

  /** Goes through its pairs of id and value. */
  [Symbol.iterator](): IterableIterator<[Id, Value]> {
    return this.toJSON().values();
  }

  /** Its name in a console. */
  get [Symbol.toStringTag](): string {
    return "Collection";
  }

  /** @internal */
  [CHANGES_SINCE](former: object): CollectionChanges | undefined {
    if (!(#slots in former)) return undefined;
    const changes = { ids: [] as Id[], areEdits: true };
    compare(former.#slots, this.#slots, (before, after) => {
      if (before) changes.ids.push(before.id);
      if (before?.id === after?.id) return;
      if (after) changes.ids.push(after.id);
      changes.areEdits = false;
    });
    return changes;
  }

  /** @internal */
  [EXCERPTS_SINCE](former: object): [Excerpt, Excerpt] | undefined {
    return #slots in former ? excerptsOf(former.#slots, this.#slots) : undefined;
  }

  /** @internal */
  get [NUMBERING](): object {
    return this.#members.numbering;
  }

  /** @internal */
  [SLOT_OF](id: Id): number | undefined {
    return slotOf(this.#members.directory, id);
  }

  /** @internal */
  [WITH_SLOT](id: Id, value: Value, slot: number): Collection<Id, Value> {
    if (this[SLOT_OF](id) === slot) return this.with(id, value);
    const others = this.without(id);
    return itemAt(this.#slots, slot) ? others.with(id, value) : others.#add(id, value, slot);
  }

  #add(id: Id, value: Value, slot: number): Collection<Id, Value> {
    if (slot >= CAPACITY) return new Collection(this).with(id, value);
    const { directory, size, numbering } = this.#members;
    const members = { directory: withListing(directory, checked(id), slot), size: size + 1, numbering };
    numbering.nextSlot = Math.max(numbering.nextSlot, slot + 1);
    return this.#copy(members, slot, { id, value });
  }

  #edit(slot: number, change: (value: Value) => Value): Collection<Id, Value> {
    const entry = itemAt(this.#slots, slot)!;
    const value = change(entry.value);
    return Object.is(value, entry.value) ? this : this.#copy(this.#members, slot, { id: entry.id, value });
  }

  #copy(members: Members<Id>, slot: number, entry: Entry<Id, Value> | undefined): Collection<Id, Value> {
    const copy = new Collection<Id, Value>();
    copy.#members = members;
    copy.#slots = withItem(this.#slots, slot, entry);
    return copy;
  }
}
