/** A `Collection`, by its shape, as one from another copy of Lumenflux has other private fields. */
type CollectionLike = Iterable<unknown> & { readonly ids: readonly unknown[]; without: unknown };

/** The objects that have no fields to merge or to pick. */
export type Whole = readonly unknown[] | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | Date | CollectionLike;
