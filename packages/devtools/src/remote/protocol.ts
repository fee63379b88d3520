// The panel sends commands. The far side answers each "pull" with one update, as JSON text, once it has news: so the
// panel sets the pace, and can refuse an update by its length before parsing it.
import type { Holdup, ReturnReason } from "../recording/feed.js";

export const PROTOCOL = 1;

/** The longest update, in characters. */
export const MAX_UPDATE = 4_000_000;

export type Command =
  | { command: "pull" }
  | { command: "limit"; limit: number }
  | { command: "record"; recording: boolean }
  | { command: "travel"; id: number }
  | { command: "show"; states: Record<string, unknown> }
  | { command: "resume" };

/** What an update holds beside its protocol number and its cycles. */
export interface Status {
  holdup?: Holdup;
  returned?: ReturnReason;
  closed?: true;
}
