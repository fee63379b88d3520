import { storeError } from "../errors.js";
import type { TAwaitFor } from "../types/handler.js";
import { fail } from "./cycle.js";
import type { Turn } from "./turn.js";

export const idOf = (target: Parameters<TAwaitFor>[0] | undefined): string =>
  (target as { id?: string } | undefined)?.id ?? (target as string);

/** A handler's `For`. A wait that could never end fails the cycle, even if the handler catches the error. */
export async function waitFor(turn: Turn, targets: Parameters<TAwaitFor>): Promise<void> {
  if (turn.done) return;
  const refuse = (problem: string): never => {
    const error = storeError(turn.id, `in "${turn.job.type}" waits ${problem}`);
    fail(turn.job, turn.id, error);
    throw error;
  };
  const waits = targets.map(idOf).map((id) => {
    const other = (turn.store.engine.stores.get(id) ?? refuse(`for unknown store "${id}"`)).turn;
    if (!other || other.done) return undefined;
    turn.waited = true;
    // Only a store that is itself waiting can close a circle, so a plain chain needs no search.
    const path = other.waited && findPath(other, turn);
    if (path) refuse(`in a circle: ${turn.id} > ${path}`);
    (other.waiters ??= []).push(turn);
    return (other.finished ??= new Promise((resolve) => (other.resume = resolve)));
  });
  for (const wait of waits) await wait;
}

/** The ids along which `from` waits for `to`, if it does. */
function findPath(from: Turn, to: Turn): string | undefined {
  const paths = new Map([[to, to.id]]);
  // A Map's iterator also visits the entries added on the way.
  for (const [turn, path] of paths) {
    for (const waiter of turn.waiters ?? []) {
      if (!waiter.done && !paths.has(waiter)) paths.set(waiter, `${waiter.id} > ${path}`);
    }
  }
  return paths.get(from);
}
