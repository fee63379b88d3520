// What a handler may write, from what `init` returns. In a generic factory the compiler cannot resolve `Awaited<T>`, and
// so would accept nothing. It does accept the true branch of a condition that holds for every `T`, and each `Open…`
// type below is such a condition. For a concrete type they add nothing.
import type { Whole } from "../../../common/dist/whole.js";

type OpenWhole<Value> = Awaited<Value> extends Value ? Value : never;

type OpenPart<Value> = Partial<Value> extends { [Symbol.iterator]?: never; getTime?: never } ? Partial<Value> : never;

/** Merging spreads both sides into a plain object, which would ruin anything else. */
type Part<State> = State extends Whole ? never : State extends object ? Partial<State> : never;

/** A new state. */
export type WholeOf<First> =
  Awaited<First> | OpenWhole<First> | (First extends PromiseLike<infer State> ? OpenWhole<State> : never);

/** Some of its fields. */
export type PartOf<First> =
  Part<Awaited<First>> | OpenPart<First> | (First extends PromiseLike<infer State> ? OpenPart<State> : never);
