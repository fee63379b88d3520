// The types of `focus`: which paths a value has, and what lies at their ends.

/** A `Map`, a `Collection`, or another library's map. */
interface Keyed<Key, Value> {
  get(key: Key): Value;
  has(key: Key): boolean;
}

type Leaf = Date | ReadonlySet<unknown> | ((...values: never) => unknown);

/** The keys that lead on from any member of a union. */
type KeyIn<Value> = unknown extends Value
  ? unknown
  : Value extends { get(key: never): unknown; has(key: infer Key): boolean }
    ? Key
    : Value extends readonly unknown[]
      ? number | "length"
      : Value extends Leaf
        ? never
        : Value extends object
          ? keyof Value
          : never;

/** The fields that are sure to be there. Those under an index signature are not, although their type does not say so. */
type DeclaredIn<Value> = keyof {
  [Key in keyof Value as Record<never, never> extends Record<Key, 0> ? never : Key]: 0;
};

type FieldOf<Value, Key> = Key extends keyof Value
  ? Value[Key] | (Key extends DeclaredIn<Value> ? never : undefined)
  : undefined;

/** Only a tuple is sure to have an item at an index. */
type ItemOf<List extends readonly unknown[], Key> = Key extends number
  ? `${Key}` extends keyof List
    ? List[Key]
    : List[number] | undefined
  : FieldOf<List, Key>;

type ChildOf<Value, Key> = unknown extends Value
  ? Value
  : Value extends Keyed<never, unknown>
    ? ReturnType<Value["get"]> | undefined
    : Value extends readonly unknown[]
      ? ItemOf<Value, Key>
      : Value extends object
        ? FieldOf<Value, Key>
        : undefined;

export type ValueAt<Value, Path> = Path extends readonly []
  ? Value
  : Path extends readonly [infer Key, ...infer Rest]
    ? ValueAt<ChildOf<Value, Key>, Rest>
    : unknown;

/** For each step of a path, the keys that could stand there. */
type Choices<Value, Path> = Path extends readonly [infer Key, ...infer Rest]
  ? [KeyIn<Value>, ...Choices<ChildOf<Value, Key>, Rest>]
  : Path;

/** The path itself if the value has it. Otherwise the choices, so that the error is at the wrong key and lists them. */
export type CheckedPath<Value, Path extends readonly unknown[]> = [Path] extends [Readonly<Choices<Value, Path>>]
  ? Path
  : Choices<Value, Path>;
