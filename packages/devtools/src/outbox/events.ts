// Tells what happened to each mutation from the queue before and after a cycle, and from the cycle's steps.
//
//   before: [a answered, b queued]    after: [b queued]    step: @outbox/confirmed    result: a was confirmed
import type { ProbedQueue } from "../../../common/dist/keys.js";
import { toName } from "../trace/cycle.js";
import { MAX_MUTATIONS, type MutationEvent, type MutationRun } from "../trace/mutations.js";

type Entry = ProbedQueue["entries"][number];

/** Why a mutation has left the queue, by the type of a step. */
const DEPARTURES: readonly [type: string, event: MutationEvent][] = [
  ["@outbox/discarded", "discarded"],
  ["@outbox/confirmed", "confirmed"],
  ["@outbox/included", "confirmed"],
  ["@outbox/pulled", "confirmed"],
  // A push has confirmed it already.
  ["@outbox/answered", "answered"],
];

/** A queue can be long, and most cycles change one entry. */
function withoutSameEntries(old: readonly Entry[], next: readonly Entry[]): [old: Entry[], next: Entry[]] {
  const shortest = Math.min(old.length, next.length);
  let start = 0;
  let end = 0;
  while (start < shortest && old[start] === next[start]) start++;
  while (start + end < shortest && old.at(-1 - end) === next.at(-1 - end)) end++;
  return [old.slice(start, old.length - end), next.slice(start, next.length - end)];
}

function eventBetween(old: Entry | undefined, next: Entry, steps: ReadonlySet<string>): MutationEvent | undefined {
  if (!old) return steps.has("@outbox/adopted") ? "adopted" : "made";
  if (next.isIncluded && !old.isIncluded) return "confirmed";
  if (next.stage !== "queued") return next.stage === old.stage ? undefined : next.stage;
  return next.mutation !== old.mutation && steps.has("@outbox/queued") ? "made" : undefined;
}

/** @param steps - The types of the cycle's steps. */
export function findEvents(before: ProbedQueue, after: ProbedQueue, steps: ReadonlySet<string>): MutationRun[] {
  const found: MutationRun[] = [];
  function add(entry: Entry | undefined, event: MutationEvent | undefined): void {
    if (!entry || !event || found.length === MAX_MUTATIONS) return;
    found.push({ id: toName(entry.mutation.id), name: toName(entry.mutation.name), event });
  }

  const [old, next] = withoutSameEntries(before.entries, after.entries);
  const left = new Map(old.map((entry) => [entry.mutation.id, entry]));
  for (const entry of next) {
    add(entry, eventBetween(left.get(entry.mutation.id), entry, steps));
    left.delete(entry.mutation.id);
  }
  const departure = DEPARTURES.find(([type]) => steps.has(type))?.[1] ?? "dropped";
  for (const entry of left.values()) add(entry, departure);

  // A failed request, and its next try, leave the entry as it is.
  const request = steps.has("@outbox/failed") ? "waiting" : steps.has("@outbox/sent") ? "sent" : undefined;
  const inFlight = request && !found.length ? after.entries.find(({ stage }) => stage === "sent") : undefined;
  add(inFlight, request);
  return found;
}
