// What the core sees of a definition at run time. These objects are the user's, so their keys are public.
import type { TAwaitFor } from "./handler.js";

/** A user's function, with its types erased. Its `this` is a `Context`. */
export type Handler = (payload: unknown, For: TAwaitFor) => unknown;

/** A store definition with its types erased. */
export interface Definition {
  id?: string;
  init: () => unknown;
  actions: Record<string, Handler>;
  events?: Record<string, string>;
  localActions?: boolean;
  follows?: Record<string, unknown>;
  mappedActions?: Record<string, string>;
  dispatchHandler?: Handler;
  nextState?: (next: unknown, merge?: boolean) => void;
}
