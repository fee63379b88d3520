import type { Audience } from "../trace/cycle.js";
import type { Value } from "../values/value.js";

export interface SurveyedStore {
  id: string;
  /** One without a type is a `dispatchHandler`. */
  actions: { type: string | undefined; handler: string }[];
  /** Those that it declares. */
  events: string[];
  elements: Audience[];
  /** For each subscriber that is no element, its event. */
  callbacks: string[];
}

export interface Wiring {
  stores: SurveyedStore[];
  /** How many of each element listen to any store. */
  elements: { name: string; count: number }[];
}

/** A dispatcher as it is now. */
export interface Survey {
  wiring: Wiring;
  /** By store id. A state that has not changed is the same object as in the survey before. */
  states: ReadonlyMap<string, Value>;
}

/** What an open map asks of the dispatcher's realm, beside surveys. */
export interface Watch {
  /** The name of the elements to outline. */
  outlined: string | undefined;
}
