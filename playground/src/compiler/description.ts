// What the compiler tells of each store, for the type view and the controls.
import type { Place } from "../project/project.ts";

export interface Token {
  text: string;
  kind?: "keyword" | "string" | "number" | "type" | "member" | "parameter";
  /** Where a member is defined. */
  place?: Place | undefined;
}

export interface TypeLine {
  depth: number;
  /** The members that lead to this line, such as `actions.add`. */
  path: string;
  tokens: Token[];
}

/** How to ask for a value of some type. */
export type Field = { optional: boolean; type: string } & (
  | { kind: "string" | "number" | "boolean" }
  | { kind: "choice"; options: (string | number | boolean | null)[] }
  | { kind: "object"; fields: [name: string, field: Field][] }
  | { kind: "json"; sample: string }
);

/** An exported store, another source such as a derived value, or a defined action, which is its own only action. */
export interface StoreDescription extends Place {
  name: string;
  /** Whether an error in the definition has cost the helpers their payload types. */
  faulty: boolean;
  lines: TypeLine[];
  actions: { name: string; payload: Field | undefined }[];
}
