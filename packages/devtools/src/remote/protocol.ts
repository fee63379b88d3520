// The panel sends commands. The far side answers each "pull" with one update, as JSON text, once it has news: so the
// panel sets the pace, and can refuse an update by its length before parsing it. Each side passes over
// the commands and fields that it does not know, so adding one needs no new number.
import type { OutboxCommand } from "../outbox/report.js";
import type { Holdup, ReturnReason } from "../recording/feed.js";
import type { Watch } from "../wiring/survey.js";

export const PROTOCOL = 1;

/** The longest update, in characters. */
export const MAX_UPDATE = 4_000_000;
/** How much of that its cycles, its survey or its outboxes may take. */
export const ROOM = MAX_UPDATE - 10_000;

export type Command =
  | { command: "pull" }
  | { command: "limit"; limit: number }
  | { command: "record"; recording: boolean }
  | { command: "travel"; id: number }
  | { command: "show"; states: Record<string, unknown> }
  | { command: "resume" }
  | { command: "watch"; watch: Watch | undefined }
  | { command: "watch-outboxes"; isWatched: boolean }
  | ({ command: "outbox" } & OutboxCommand);

/** What an update holds beside its protocol number and its cycles, survey or outboxes. */
export interface Status {
  holdup?: Holdup;
  returned?: ReturnReason;
  closed?: true;
}
