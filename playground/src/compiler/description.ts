// What the compiler tells of each store, for the type view and the controls.
import type { Place } from "../project/project.ts";

export interface Token {
  text: string;
  kind?: "keyword" | "string" | "number" | "type" | "member" | "parameter" | "note";
  /** Where a member or a type is defined. */
  place?: Place | undefined;
}

export interface TypeLine {
  depth: number;
  /** The members that lead to this line, such as `actions.add`. */
  path: string;
  tokens: Token[];
}

/** A property of an object, or an element of a tuple. */
export interface Member {
  name: string;
  optional: boolean;
  shape: number;
}

/** One type inside a payload. `type` is how it is written, and each number is an index into the field's `shapes`. */
export type Shape = { type: string } & (
  | { kind: "number" | "bigint" | "boolean" | "date" | "regexp" | "error" }
  /** A template has a `pattern`, which is a regular expression with the `u` flag, and a `sample` that matches it. */
  | { kind: "string"; pattern?: string; sample?: string }
  /** With `bigint`, the value is its digits. */
  | { kind: "literal"; value?: string | number | boolean | null; bigint?: true }
  | { kind: "union"; options: number[] }
  | { kind: "object"; members: Member[]; indexes: { key: number; value: number }[] }
  /** An array is a tuple with nothing but a rest. `at` is the number of members before the rest. */
  | { kind: "tuple"; members: Member[]; rest?: { at: number; shape: number } }
  | { kind: "set"; item: number }
  | { kind: "map"; key: number; value: number }
  /** `unknown` or `any`, `{}`, and `object`. */
  | { kind: "json"; takes: "anything" | "defined" | "object" }
  /** What no form can make. `what` says so in words, such as "a function". */
  | { kind: "opaque"; what: string; typeOf?: "function" | "object" | "symbol" }
);

/** A payload's type, which is the first of the shapes. They are a table so that a type can hold itself. */
export interface Field {
  shapes: Shape[];
}

/** What the running code knows a store by. An edit leaves it alone unless it renames or moves the store. */
export interface Address {
  file: string;
  store: string;
}

export const keyOf = ({ file, store }: Address): string => `${file}#${store}`;

/** The global in which compiled code lists a function that gives each of its stores, by the key of its address. */
export const EXPOSED = "__lumenStores";

/** A store, another source such as a derived value, or a defined action, which is its own only action. */
export interface StoreDescription extends Place {
  name: string;
  address: Address;
  /** Whether an error in the definition has cost the helpers their payload types. */
  faulty: boolean;
  /** The first line is its title. */
  lines: TypeLine[];
  /** The members that all stores have, which are folded. */
  shared: TypeLine[];
  actions: { name: string; payload: Field | undefined }[];
}
