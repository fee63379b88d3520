// What the compiler worker answers.
import type { Place } from "../project/project.ts";
import type { StoreDescription } from "./description.ts";

/** The import map of the sandbox knows each file of the project by this prefix and the file's name. */
export const PROJECT_PREFIX = "@project/";

/** The global that compiled code reports its loops and calls to. */
export const GUARD = "__lumenGuard";

/** The global that compiled code passes each awaited value through. */
export const KEEP_CAUSE = "__lumenKeep";

/** Replaces the text between two offsets. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** A change to the file of a problem that should end it. */
export interface Fix {
  title: string;
  edits: Edit[];
  removesFile?: boolean;
  /** There is no doubt that it is meant, so pasted code gets it unasked. */
  sure?: boolean;
}

/** A completion that needs an import. */
export interface Importable {
  name: string;
  /** TypeScript's word for what it is. */
  kind: string;
  from: string;
  /** What TypeScript knows it by. */
  handle: unknown;
}

export interface Problem extends Place {
  endLine: number;
  endColumn: number;
  message: string;
  /** What the message means and what to do, for the commonest ones. */
  advice?: string | undefined;
  fixes?: Fix[];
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
  /** By file name. */
  modules: Record<string, CompiledModule>;
  /** The files that run whether or not another imports them, in their order. */
  entries: string[];
  /** Guards name their site by its index here. */
  sites: Site[];
  /** The files that are left out: first those with a syntax error, then those that import them. */
  broken: string[];
}

export interface Outcome {
  problems: Problem[];
  /** Absent if there is a syntax error. */
  program: Program | undefined;
  /** With a syntax error, the files that can run all the same, if there are any. */
  partial: Program | undefined;
}

/** The methods that the playground adds to Monaco's worker. `root` is the URI of a project's folder. */
export interface Compiler {
  describe(root: string, names: string[]): { stores: StoreDescription[]; parsed: boolean; milliseconds: number };
  /** `extra` files are compiled with the project, but not checked. */
  build(root: string, names: string[], extra?: Record<string, string>): Outcome & { milliseconds: number };
  importable(root: string, file: string, offset: number): Importable[];
  describeImport(
    root: string,
    file: string,
    offset: number,
    entry: Importable,
  ): { documentation: string; edits: Edit[] };
  release(root: string): void;
}
