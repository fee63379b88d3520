// Finds a dispatcher's outboxes, without importing any of their code.
import type { Dispatcher } from "lumenflux";
import { OUTBOX_PROBE, type OutboxProbe } from "../../../common/dist/keys.js";
import { MAX_OUTBOXES } from "../trace/mutations.js";
import { wiringOf } from "../wiring/owners.js";

/** The id of each store that holds a queue begins like this, and so does the type of each action on such a store. */
export const isOfOutbox = (name: unknown): boolean => typeof name === "string" && name.startsWith("@outbox");

export function findProbes(dispatcher: Dispatcher): OutboxProbe[] {
  const queues = wiringOf(dispatcher, Object.keys(dispatcher.snapshot()).filter(isOfOutbox)) ?? [];
  const callbacks = queues.flatMap(({ subscribers }) => subscribers.map(([, callback]) => callback));
  return callbacks
    .flatMap((callback) => (callback as { [OUTBOX_PROBE]?: OutboxProbe } | undefined)?.[OUTBOX_PROBE] ?? [])
    .slice(0, MAX_OUTBOXES);
}
