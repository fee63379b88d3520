// The state of an outbox, and each way in which it changes. All functions here are pure. The devtools read this state
// too, as a `ProbedQueue`, and tell what has happened to a mutation by the types of the `@outbox/` actions.
//
//   queued ──▶ sent ──▶ answered ──▶ leaves the queue: with its `confirm`, a push or a pull
//                └────▶ rejected ──▶ leaves the queue when it is discarded
import { type Aliases, replaceIds } from "./ids.js";
import type { Mutation, RejectedMutation } from "./types.js";

export interface Entry {
  readonly mutation: Mutation | RejectedMutation;
  /** When it was made. The mutations of two tabs are merged in this order. */
  readonly time: number;
  /** While it is `"sent"`, nobody here knows whether the server has run it. */
  readonly stage: "queued" | "sent" | "answered" | "rejected";
  /** A push has put its change into the stores. */
  readonly isIncluded?: boolean;
  /** Another page may have sent it, so the stores may hold its change already, and only a pull can tell. */
  readonly wasSentElsewhere?: boolean;
}

export interface Queue {
  /** The session that the entries belong to. To any other, the queue is empty. */
  readonly sessionNumber?: number;
  readonly entries: readonly Entry[];
  /** Whether a request has failed, and its next try has not begun. */
  readonly isWaiting: boolean;
  readonly error: unknown;
}

export const EMPTY: Queue = { entries: [], isWaiting: false, error: undefined };

export const isPending = ({ stage }: Entry): boolean => stage !== "rejected";

export const isApplied = (entry: Entry): boolean => isPending(entry) && !entry.isIncluded;

export const findEntry = ({ entries }: Queue, id: unknown): Entry | undefined =>
  entries.find(({ mutation }) => mutation.id === id);

/** The entry whose request is under way, or comes next. */
export const nextToSend = ({ entries }: Queue): Entry | undefined =>
  entries.find(({ stage }) => stage === "queued" || stage === "sent");

/** An entry leaves once the server has answered and the stores hold its change. */
function withEntries(queue: Queue, all: readonly Entry[]): Queue {
  const entries = all.filter(({ stage, isIncluded }) => !(isIncluded && stage === "answered"));
  return { ...queue, entries };
}

const withChange = (queue: Queue, isChosen: (entry: Entry, index: number) => boolean, change: Partial<Entry>): Queue =>
  withEntries(
    queue,
    queue.entries.map((entry, index) => (isChosen(entry, index) ? { ...entry, ...change } : entry)),
  );

const hasId =
  (id: string) =>
  ({ mutation }: Entry): boolean =>
    mutation.id === id;

export const withoutError = (queue: Queue): Queue => ({ ...queue, isWaiting: false, error: undefined });

/** Adds a mutation at the end. Its time is later than that of the one before, even within a millisecond. */
export function append(queue: Queue, mutation: Mutation, now: number): Queue {
  const time = Math.max(now, (queue.entries.at(-1)?.time ?? 0) + 0.001);
  return { ...queue, entries: [...queue.entries, { mutation, time, stage: "queued" }] };
}

/** Adds what another page has left. Whatever has been sent comes first, and the rest follows in the order of time. */
export function adopt(queue: Queue, adopted: readonly Entry[]): Queue {
  const byTime = (entries: readonly Entry[]): Entry[] => [...entries].sort((one, other) => one.time - other.time);
  const all = [...queue.entries, ...byTime(adopted)];
  const isQueued = ({ stage }: Entry): boolean => stage === "queued";
  return { ...queue, entries: [...all.filter((entry) => !isQueued(entry)), ...byTime(all.filter(isQueued))] };
}

export function markSent(queue: Queue): Queue {
  const next = nextToSend(queue);
  return {
    ...withChange(queue, (entry) => entry === next && entry.stage === "queued", { stage: "sent" }),
    isWaiting: false,
  };
}

export const markFailed = (queue: Queue, error: unknown): Queue => ({ ...queue, isWaiting: true, error });

export const markAnswered = (queue: Queue, id: string): Queue =>
  withoutError(withChange(queue, hasId(id), { stage: "answered" }));

export const markRejected = (queue: Queue, mutation: RejectedMutation): Queue =>
  withoutError(withChange(queue, hasId(mutation.id), { stage: "rejected", mutation }));

export const markSentElsewhere = (queue: Queue): Queue => withChange(queue, isPending, { wasSentElsewhere: true });

/** For a push that contains the mutation with this id, and so all that were sent before it. */
export function markIncluded(queue: Queue, id: string): Queue {
  const newest = queue.entries.findIndex(hasId(id));
  const isIncluded = (entry: Entry, index: number): boolean => index <= newest && isApplied(entry);
  return newest < 0 ? queue : withChange(queue, isIncluded, { isIncluded: true });
}

/** For a pull, which contains every mutation that the server has accepted. */
export const removeAnswered = (queue: Queue): Queue =>
  withChange(queue, ({ stage }) => stage === "answered", { isIncluded: true });

export const remove = (queue: Queue, id: string): Queue => ({
  ...queue,
  entries: queue.entries.filter(({ mutation }) => mutation.id !== id),
});

/** An entry stays the same object where `change` returns its mutation as it is. */
export const mapMutations = (queue: Queue, change: (mutation: Mutation) => Mutation): Queue => ({
  ...queue,
  entries: queue.entries.map((entry) => {
    const mutation = change(entry.mutation);
    return mutation === entry.mutation ? entry : { ...entry, mutation };
  }),
});

export const withRealIds = (queue: Queue, aliases: Aliases): Queue =>
  mapMutations(queue, (mutation) => {
    const input = replaceIds(mutation.input, aliases);
    return Object.is(input, mutation.input) ? mutation : { ...mutation, input };
  });
