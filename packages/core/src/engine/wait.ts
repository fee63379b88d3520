// A handler's `For`.
import { type ErrorCode, storeError } from "../errors.js";
import type { TAwaitFor } from "../types/handler.js";
import { handled } from "../values.js";
import { fail, turnsOf } from "./cycle.js";
import type { Turn } from "./model.js";

/**
 * A wait that could never end fails the cycle, even if the handler catches the error. One for a store that has failed,
 * or whose own `For` has rejected, rejects with that error.
 */
export function waitFor(this: Turn, ...targets: Parameters<TAwaitFor>): Promise<void> {
  if (this.done) return Promise.resolve();
  const ids = targets.map((target) => (target as { id?: string } | undefined)?.id ?? (target as string));
  const promise = handled(wait(this, ids));
  this.cycle.hooks?.turnWaits?.(this, ids, promise);
  return promise;
}

async function wait(waiter: Turn, ids: string[]): Promise<void> {
  const { cycle } = waiter;
  const turnsById = (cycle.turnsById ??= new Map(turnsOf(cycle).map((turn) => [turn.store.id, turn])));
  const promises = ids.map((id) => {
    if (!cycle.engine.storesById.has(id)) refuse(waiter, "unknown-store", `for unknown store "${id}"`);
    const other = turnsById.get(id);
    if (!other || other.done) return undefined;
    (waiter.awaited ??= []).push(other);
    return (other.finished ??= new Promise((resolve) => (other.resume = resolve)));
  });
  // Only a turn that is itself waited for can close a circle, so a plain chain needs no long search.
  if (waiter.finished) refuseCircle(waiter);
  for (const promise of promises) await promise;

  for (const id of cycle.failures ? ids : []) {
    const errors = cycle.failures!.has(id) ? [cycle.failures!.get(id)] : turnsById.get(id)?.inherited;
    if (!errors) continue;
    (waiter.inherited ??= []).push(errors[0]);
    throw errors[0];
  }
}

function refuseCircle(waiter: Turn): void {
  const paths = new Map([[waiter, waiter.store.id]]);
  // A Map's iterator also visits the entries added on the way.
  for (const [turn, pathToTurn] of paths) {
    for (const other of turn.awaited ?? []) {
      const path = `${pathToTurn} > ${other.store.id}`;
      if (other === waiter) refuse(waiter, "circular-wait", `in a circle: ${path}`);
      if (!other.done) paths.set(other, path);
    }
  }
}

function refuse({ cycle, store }: Turn, code: ErrorCode, problem: string): never {
  const error = storeError(code, store.id, `in "${cycle.step.type}" waits ${problem}`);
  fail(cycle, store.id, error);
  throw error;
}
