// What a host can tell of the code that is registering a store.
import type { Engine } from "../engine/model.js";
import type { Definition } from "../types/erased.js";

/** @internal One evaluation of one module under Vite. Each is a different object. */
export interface Run {
  /** The same for all runs of the module. */
  readonly file: string;
  readonly host: "page" | "server" | "vitest";
  /** Is shown each store that the run makes, to warn of what an edit has got wrong. */
  readonly check?: (entry: Entry) => void;
}

/** @internal The run whose top-level code is making a call. */
export interface Site {
  readonly run: Run;
  /** Set if the call comes by way of another file, which may keep its result from one run to the next. */
  readonly indirect?: boolean;
}

/** @internal A store that a run has made. */
export interface Entry extends Site {
  readonly target: object;
  readonly definition: Definition;
  /** A defined store has none. */
  readonly engine: Engine | undefined;
}

/** @internal Gives `undefined` outside its own host, and for any call that is not part of a run. */
export type SiteFinder = () => Site | undefined;

/** The whole call stack, as the host formats it or else as `prepare` does. */
export function captureStack(prepare?: (error: Error, frames: never) => unknown): unknown {
  const settings = Object.entries({ stackTraceLimit: Infinity, prepareStackTrace: prepare });
  const before = settings.map(([key]) => [key, Reflect.get(Error, key) as unknown] as const);
  for (const [key, value] of settings) Reflect.set(Error, key, value);
  try {
    return new Error().stack;
  } finally {
    for (const [key, value] of before) Reflect.set(Error, key, value);
  }
}
