// Makes one request, and stores its answer.
import { transaction } from "lumenflux";
import { invalidOption } from "../shared/errors.js";
import { Rejection } from "./errors.js";
import { type Aliases, addAliases } from "./ids.js";
import {
  findEntry,
  isApplied,
  markAnswered,
  markRejected,
  markSentElsewhere,
  remove,
  removeAnswered,
  withRealIds,
  withoutError,
} from "./queue.js";
import type { Session } from "./session.js";
import type { Mutation } from "./types.js";
import { untilAborted } from "./waiting.js";

/** Resolves once the server has accepted or rejected the mutation. It throws an error that calls for another try. */
export async function sendMutation(
  session: Session,
  mutation: Mutation,
  signal: AbortSignal,
): Promise<"needs-pull" | void> {
  const { id, name, input } = mutation;
  const { send } = session.setup.definitions.get(name)!;
  const aliases: Aliases = new Map();

  function replaceId(temporary: string, real: string | number): void {
    if (String(temporary) === String(real)) return;
    // A number could not be told from an amount in the inputs. To throw would only repeat the request.
    if (typeof temporary === "string") aliases.set(temporary, real);
    else session.setup.report(invalidOption(`Mutation "${name}" must give replaceId() a string as the temporary id`));
  }

  let reply: unknown;
  try {
    reply = await untilAborted(signal, () => send(input, { id, signal, replaceId }));
  } catch (error) {
    if (error instanceof Rejection) return storeRejection(session, mutation, error);
    throw error;
  }
  const result = await storeReply(session, id, reply, aliases);
  session.takeOutcome(id).resolve(reply);
  return result;
}

async function storeRejection(session: Session, mutation: Mutation, error: Rejection): Promise<void> {
  const rejected = { ...mutation, error };
  await session.update("rejected", rejected, (queue) => {
    session.droppedIds.add(mutation.id);
    return markRejected(queue, rejected);
  });
  session.takeOutcome(mutation.id).reject(error);
}

async function storeReply(
  session: Session,
  id: string,
  reply: unknown,
  aliases: Aliases,
): Promise<"needs-pull" | void> {
  const { pull, confirmBy } = session.setup.options;
  const { wasSentElsewhere } = findEntry(session.read(), id) ?? {};
  await session.update("answered", { id, reply }, (queue) => {
    if (!aliases.size) return markAnswered(queue, id);
    addAliases(session.aliases, aliases);
    return markAnswered(withRealIds(queue, aliases), id);
  });
  // An answered mutation is deleted from the storage before the stores take its change. So whenever this page ends, no
  // later page finds the mutation and confirms it once more on a persisted store.
  await session.savedQueue?.save();

  if (pull && wasSentElsewhere) return "needs-pull";
  const queue = session.read();
  if (confirmBy === "push" || !findEntry(queue, id)) return;
  // Changes reach the stores in order, so a mutation behind one that waits for a pull waits for that pull too.
  if (pull && queue.entries.find(isApplied)?.mutation.id !== id) return "needs-pull";
  // The dispatcher reports a failure, and the mutation leaves all the same.
  await confirm(session, id, reply).catch(() => session.update("unconfirmed", id, (queue) => remove(queue, id)));
}

/** One cycle changes the stores and removes the mutation, so that no view shows the change twice, or not at all. */
function confirm(session: Session, id: string, reply: unknown): Promise<void> {
  const { views, definitions } = session.setup;
  return session.transact("@confirm", () => {
    // A push may have included it while this waited for its turn.
    const mutation = findEntry(session.read(), id)?.mutation;
    if (!mutation) return;
    const { confirm } = definitions.get(mutation.name)!;
    const before = confirm ? undefined : views.readStores();
    void transaction(() => (confirm ? confirm(reply, mutation.input) : views.sendActionsOf(mutation)));
    session.sendUpdate("confirmed", mutation, (queue) => {
      if (before) views.noteConfirmed(before, mutation);
      return remove(queue, id);
    });
  });
}

export async function pullData(session: Session, signal: AbortSignal): Promise<void> {
  const { pull, onPull } = session.setup.options;
  const data = await untilAborted(signal, () => pull!(signal));
  await session.transact("@pull", () => {
    void transaction(() => onPull!(data));
    session.sendUpdate("pulled", undefined, (queue) => {
      const rest = withoutError(removeAnswered(queue));
      // Without Web Locks, another tab may have taken and sent what is still pending here, so the data may hold that too.
      return session.savedQueue?.isShared ? markSentElsewhere(rest) : rest;
    });
  });
  signal.throwIfAborted();
}
