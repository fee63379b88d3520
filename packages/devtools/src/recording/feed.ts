// The two ends of a panel's connection. A `Recorder` is the feed of a dispatcher in this realm; a port carries the
// same calls to one in another.
import type { OutboxCommand, OutboxNews } from "../outbox/report.js";
import type { Cycle } from "../trace/cycle.js";
import type { Survey, Watch } from "../wiring/survey.js";

/** A cycle that is still running after `SLOW_MS`. */
export interface Holdup {
  type: string;
  /** In milliseconds, when this was sent. */
  elapsed: number;
}

/** Why views left the past unasked: the cycle is no longer kept, or another tool has taken over. */
export const RETURN_REASONS = ["forgotten", "displaced"] as const;
export type ReturnReason = (typeof RETURN_REASONS)[number];

export interface Sink {
  /** `weight` is the size of a cycle that came through a port, in characters. */
  add(cycle: Cycle, weight?: number): void;
  hold(holdup: Holdup | undefined): void;
  returned(reason: ReturnReason): void;
  surveyed(survey: Survey): void;
  reported(outboxes: OutboxNews): void;
}

export interface Feed {
  /** How many cycles can be travelled to. */
  setLimit(limit: number): void;
  setRecording(recording: boolean): void;
  /** Shows views the states just after this cycle. Half an id less is the moment before it. */
  travel(id: number): void;
  /** Shows views these states. Other stores stay as they are now. */
  show(states: Record<string, unknown>): void;
  resume(): void;
  /** Starts surveys, or with `undefined` ends them. A dispatcher or a far side of an earlier Lumenflux gives none. */
  setWatch(watch: Watch | undefined): void;
  /** Asks for news of the outboxes now, and says whether that is to hold reports from now on. */
  watchOutboxes(isWatched: boolean): void;
  commandOutbox(command: OutboxCommand): void;
  /** Stops recording and surveys, resumes, and lets go of the dispatcher or port. */
  close(): void;
}
