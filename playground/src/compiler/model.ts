// What the compiler worker answers.
import type { Place } from "../project/project.ts";

/** The import map of the sandbox knows each file of the project by this prefix and the file's name. */
export const PROJECT_PREFIX = "@project/";

/** The global that compiled code reports its loops and calls to. */
export const GUARD = "__lumenGuard";

export interface Problem extends Place {
  endLine: number;
  endColumn: number;
  message: string;
  /** A syntax error keeps the code from running; a type error does not. */
  syntax: boolean;
}

/** A loop or function that has a guard. */
export interface Site extends Place {
  loop: boolean;
}

export interface CompiledModule {
  code: string;
  /** A source map, as JSON. */
  map: string;
  imports: string[];
}

export interface Program {
  /** By file name, in the order in which they run. */
  modules: Record<string, CompiledModule>;
  /** Guards name their site by its index here. */
  sites: Site[];
}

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

/** The methods that the playground adds to Monaco's worker. `root` is the URI of a project's folder. */
export interface Compiler {
  describe(root: string, names: string[]): { stores: StoreDescription[]; parsed: boolean; milliseconds: number };
  /** `program` is absent if there is a syntax error. `extra` files are compiled with the project, but not checked. */
  build(
    root: string,
    names: string[],
    extra?: Record<string, string>,
  ): { problems: Problem[]; program: Program | undefined; milliseconds: number };
  release(root: string): void;
}
