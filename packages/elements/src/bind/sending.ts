// Tells when the store has dealt with an edit. `send` may be a helper, a mutation or any function that calls one, so its
// result cannot tell: a helper returns nothing, and a mutation's promise waits for the server.
import type { Dispatcher } from "lumenflux";
import { SHARED } from "../../../common/dist/keys.js";
import type { SharedSending, TaskQueue } from "../../../common/dist/sending.js";
import type { MaybeSource } from "../types.js";

/** A handler may send further actions, so this waits until a task finds nothing ahead of it. */
async function untilIdle(queue: TaskQueue): Promise<void> {
  let hasRun = false;
  const turn = new Promise<void>((resolve) => {
    function start(): void {
      hasRun = true;
      resolve();
    }
    queue.add({ start });
  });
  if (hasRun) return;
  await turn;
  await untilIdle(queue);
}

/** An effect's call is aborted when a newer one takes its place, which is no failure. */
function ignoreAbort(error: unknown): void {
  if ((error as Partial<Error> | undefined)?.name !== "AbortError") throw error;
}

/** Calls `send` at once. Settles when the queues that it has sent actions to are idle, or else when its promise has. */
export async function sendAndWait(send: () => unknown, source: MaybeSource): Promise<void> {
  // A page without any store has no shared object yet.
  const shared = (Reflect.get(globalThis, SHARED) as SharedSending | undefined) ?? { copies: [] };
  const queues = new Set<TaskQueue>();
  const outerListener = shared.onSend;
  let result: unknown;
  shared.onSend = (queue) => void queues.add(queue);
  try {
    result = send();
  } finally {
    shared.onSend = outerListener;
  }
  for (const queue of queues) await untilIdle(queue);
  if (queues.size) return;

  await Promise.resolve(result).catch(ignoreAbort);
  // The action may have been sent since, or by a copy of an earlier release, which tells no listener.
  for (const copy of shared.copies) await (copy.dispatcherOf(source!) as Dispatcher | undefined)?.settled();
}
