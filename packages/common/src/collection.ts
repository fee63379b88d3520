// What the packages know of a `Collection` without importing it, so that it is bundled only where one is made. It may
// come from another copy of Lumenflux, so this is as permanent as a public name.

/** A method of a `Collection`, and the mark by which one is known. */
export const CHANGES_SINCE: unique symbol = /* @__PURE__ */ Symbol.for("lumenflux.changesSince");

export interface CollectionChanges {
  /** Every id whose value may differ, perhaps more than once. */
  readonly ids: readonly unknown[];
  /** Whether both have the same ids in the same order. Then each stands once in `ids`. */
  readonly areEdits: boolean;
}

export interface AnyCollection extends Iterable<[unknown, unknown]> {
  readonly ids: readonly unknown[];
  readonly size: number;
  has(id: unknown): boolean;
  get(id: unknown): unknown;
  with(id: unknown, value: unknown): AnyCollection;
  without(id: unknown): AnyCollection;
  values(): unknown[];
  /** It takes time for what the two do not share. It gives nothing if `former` is no collection of the same copy. */
  [CHANGES_SINCE](former: object): CollectionChanges | undefined;
}

/** A subclass does not count, because a copy of it could not be made. */
export const isCollection = (value: unknown): value is AnyCollection =>
  !!value && Object.hasOwn((Object.getPrototypeOf(value) as object | null) ?? {}, CHANGES_SINCE);

export const changesBetween = (before: unknown, after: unknown): CollectionChanges | undefined =>
  isCollection(after) && isCollection(before) ? after[CHANGES_SINCE](before) : undefined;
