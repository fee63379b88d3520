// What happens when a mutation is called: at its turn in the dispatcher's queue it is applied, and joins the outbox.
import { transaction } from "lumenflux";
import { type Outcome, createOutcome } from "../shared/outcome.js";
import { uncloneableInput } from "./errors.js";
import { createId, replaceIds } from "./ids.js";
import { type Queue, append, remove } from "./queue.js";
import type { Session } from "./session.js";
import type { Mutation } from "./types.js";
import { prepareUndo } from "./undo.js";

export function callMutation(session: Session, name: string, input: unknown): Promise<unknown> {
  const outcome = createOutcome<unknown>();
  const call: Mutation = { id: createId(), name, input };
  const noteUndo = prepareUndo(call, session, () => callMutation(session, name, input));

  function enqueue(queue: Queue): Queue {
    const { views, definitions } = session.setup;
    const { undo } = definitions.get(name)!;
    const realInput = replaceIds(input, session.aliases);
    if (session.savedQueue) checkCloneable(name, realInput);

    const replaced = findReplaced(session, queue, name, realInput);
    const earlier = replaced ? remove(queue, replaced.id) : queue;
    const mutation = { id: replaced?.id ?? call.id, name, input: realInput };
    const opposite = undo && views.withNewestStates(() => undo(realInput));
    views.applyNew(earlier, mutation);
    noteUndo(mutation.id, opposite);
    settleWithRequest(session, mutation.id, outcome);
    return append(earlier, mutation, Date.now());
  }

  transaction(() => session.sendUpdate("queued", call, enqueue), { type: name }).then(
    () => session.signal.aborted && outcome.reject(session.signal.reason),
    (error: unknown) => {
      session.outcomes.delete(call.id);
      outcome.reject(error);
    },
  );
  return outcome.promise;
}

function checkCloneable(name: string, input: unknown): void {
  try {
    // jsdom has no such function, and nothing is saved there.
    globalThis.structuredClone?.(input);
  } catch (error) {
    throw uncloneableInput(name, error);
  }
}

/** The last mutation in the queue, if this call coalesces with it. */
function findReplaced(session: Session, { entries }: Queue, name: string, input: unknown): Mutation | undefined {
  const { coalesce } = session.setup.definitions.get(name)!;
  const last = entries.at(-1);
  if (!coalesce || last?.stage !== "queued" || last.mutation.name !== name) return undefined;
  // Where another page may send a mutation too, its id has to stand for one input.
  if (!session.outcomes.has(last.mutation.id) || session.savedQueue?.isShared) return undefined;
  return Object.is(coalesce(last.mutation.input), coalesce(input)) ? last.mutation : undefined;
}

/** Calls that have coalesced share one id, and settle together. */
function settleWithRequest({ outcomes }: Session, id: string, outcome: Outcome<unknown>): void {
  const first = outcomes.get(id);
  if (first) first.promise.then(outcome.resolve, outcome.reject);
  else outcomes.set(id, outcome);
}
