// What a cycle did to the mutations of an outbox, and so to its views.
import type { Diff } from "../diffs/change.js";

/** The most outboxes that are followed, and for each of them the most mutations and views that a cycle names. */
export const MAX_OUTBOXES = 20;
export const MAX_MUTATIONS = 100;
export const MAX_VIEWS = 50;

export const MUTATION_EVENTS = [
  /** Also a call that coalesces with it. */
  "made",
  /** Taken over from an earlier page, or from another tab. */
  "adopted",
  "sent",
  /** Its request has failed, and will be tried again. */
  "waiting",
  "answered",
  "confirmed",
  "rejected",
  "discarded",
  /** By a reset, or because its `confirm` has failed. */
  "dropped",
] as const;

export type MutationEvent = (typeof MUTATION_EVENTS)[number];

export interface MutationRun {
  /** The same in all of one mutation's cycles. */
  readonly id: string;
  readonly name: string;
  readonly event: MutationEvent;
}

export interface ViewDiff {
  /** The id of the store. */
  readonly id: string;
  /** May be computed only when first read, so read it only to show or send it. */
  readonly diff: Diff;
}

export interface OutboxRun {
  /** The id of the store that holds the queue. */
  readonly id: string;
  readonly mutations: readonly MutationRun[];
  /** The views that are another object or value than before the cycle. */
  readonly views: readonly ViewDiff[];
}

/** The part of a cycle that is about outboxes. */
interface InCycle {
  readonly outboxes: readonly OutboxRun[] | undefined;
}

export const mutationsOf = ({ outboxes = [] }: InCycle): MutationRun[] => outboxes.flatMap((run) => run.mutations);

export const viewsOf = ({ outboxes = [] }: InCycle): ViewDiff[] => outboxes.flatMap((run) => run.views);

/** Whether this store is a queue whose change the cycle's mutations tell better. */
export const isQueueIn = ({ outboxes = [] }: InCycle, storeId: string): boolean =>
  outboxes.some(({ id }) => id === storeId);
