// One cycle that the visitor caused, as it goes from one run to the next. The page keeps steps, and never reads one.
import type { Chance } from "./cause.ts";
import type { Packed } from "./payload.ts";

export type Deed =
  | { kind: "action" | "transaction"; actions: { type: string; payload: Packed }[] }
  | { kind: "undo" | "redo"; history: number }
  | { kind: "reset"; spared: string[] }
  /** Any other change, such as a `restore`, for which no handler runs: the states that it gave, by store id. */
  | { kind: "states"; states: Packed };

export type Step = Deed &
  Chance & {
    /** Dispatchers and histories are known by the order in which they were made. */
    dispatcher: number;
    type: string;
    /** What the code had sent by then, such as the data that it loads, and a replay has to wait for. */
    awaits: Arrival[];
    /** Whether it was sent while the step before had yet to end, and so came ahead of what that one sent later. */
    isEarly: boolean;
  };

export interface Arrival {
  type: string;
  /** How many cycles of that type the code had sent in all. */
  count: number;
  /** How long the last had taken to come, in milliseconds. */
  delay: number;
}
