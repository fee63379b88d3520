// An outbox as the panel shows it, whether that is in this page, behind a port or in a trace.
import type { ViewDiff } from "../trace/mutations.js";
import type { Value } from "../values/value.js";

export const STATUSES = ["idle", "sending", "waiting"] as const;

/** In the order in which the panel lists them. */
export const STAGES = ["rejected", "answered", "sent", "queued"] as const;
export type Stage = (typeof STAGES)[number];

/** The most mutations of one stage that are listed. */
export const MAX_LISTED = 50;

export interface ReportedMutation {
  id: string;
  name: string;
  input: Value;
  /** The keyword `undefined`, unless it is rejected. */
  error: Value;
}

export interface Group {
  stage: Stage;
  count: number;
  /** The first of them. */
  mutations: ReportedMutation[];
}

export interface OutboxReport {
  /** The id of the store that holds the queue. */
  id: string;
  status: (typeof STATUSES)[number];
  error: Value;
  groups: Group[];
  /** From the confirmed state to the view, for each store where those are two. A log does not hold that. */
  views: readonly ViewDiff[] | undefined;
  /** Whether time travel shows another queue than the present one. */
  isPast: boolean;
  /** How many mutations a log has left out of its copy of the queue. */
  uncaptured?: number;
}

export interface OutboxNews {
  count: number;
  /** Only while the panel watches the outboxes. */
  reports?: OutboxReport[] | undefined;
}

/** A call of a method on the outbox whose queue has the id `outbox`. */
export type OutboxCommand = { method: "retry"; outbox: string } | { method: "discard"; outbox: string; id: string };

export function groupByStage<Entry extends { readonly stage: string }>(
  entries: readonly Entry[],
  describe: (entry: Entry) => ReportedMutation,
): Group[] {
  return STAGES.flatMap((stage) => {
    const members = entries.filter((entry) => entry.stage === stage);
    return members.length
      ? { stage, count: members.length, mutations: members.slice(0, MAX_LISTED).map(describe) }
      : [];
  });
}
