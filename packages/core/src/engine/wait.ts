// A handler's `For`.
import { type ErrorCode, storeError } from "../errors.js";
import type { TAwaitFor } from "../types/handler.js";
import { handled } from "../values.js";
import { fail, turnsOf } from "./cycle.js";
import type { Failures, Turn } from "./model.js";

/**
 * A wait that could never end fails the cycle, even if the handler catches the error. One for a store that has failed,
 * or whose own `For` has rejected, rejects with that error.
 */
export function waitFor(this: Turn, ...targets: Parameters<TAwaitFor>): Promise<void> {
  // A handler that the timeout has cut off waits for nothing, but is still stopped by a failure.
  if (this.done && !this.cycle.abandoned) return Promise.resolve();
  const ids = targets.map((target) => (target as { id?: string } | undefined)?.id ?? (target as string));
  const promise = handled(wait(this, ids));
  if (!this.done) this.cycle.hooks?.turnWaits?.(this, ids, promise);
  return promise;
}

async function wait(waiter: Turn, ids: string[]): Promise<void> {
  const { cycle } = waiter;
  const turnsById = (cycle.turnsById ??= new Map(turnsOf(cycle).map((turn) => [turn.store.id, turn])));
  const running = (waiter.done ? [] : ids).flatMap((id) => {
    if (!cycle.engine.storesById.has(id)) failWait(waiter, "unknown-store", `for unknown store "${id}"`);
    const other = turnsById.get(id);
    return !other || other.done ? [] : other;
  });
  // Only a turn that is itself waited for can close a circle, so a plain chain needs no long search.
  if (waiter.finished || running.includes(waiter)) failIfCircular(waiter, running);
  // Noted only now, or a failed wait would count against the next one.
  const promises = running.map((other) => {
    (waiter.awaited ??= []).push(other);
    return (other.finished ??= new Promise((resolve) => (other.resume = resolve)));
  });
  for (const promise of promises) await promise;
  if (cycle.failures) for (const id of ids) passOnFailure(turnsById.get(id), waiter, cycle.failures);
}

function passOnFailure(other: Turn | undefined, waiter: Turn, failures: Failures): void {
  const errors = other && failures.has(other.store.id) ? [failures.get(other.store.id)] : other?.inherited;
  if (!errors) return;
  (waiter.inherited ??= []).push(errors[0]);
  throw errors[0];
}

function failIfCircular(waiter: Turn, wanted: Turn[]): void {
  const paths = new Map([[waiter, waiter.store.id]]);
  // A Map's iterator also visits the entries added on the way.
  for (const [turn, pathToTurn] of paths) {
    for (const other of turn === waiter ? wanted : (turn.awaited ?? [])) {
      const path = `${pathToTurn} > ${other.store.id}`;
      if (other === waiter) failWait(waiter, "circular-wait", `in a circle: ${path}`);
      if (!other.done) paths.set(other, path);
    }
  }
}

function failWait({ cycle, store }: Turn, code: ErrorCode, problem: string): never {
  const error = storeError(code, store.id, `in "${cycle.step.type}" waits ${problem}`);
  fail(cycle, store.id, error);
  throw error;
}
