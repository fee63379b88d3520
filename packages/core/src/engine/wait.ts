import { storeError } from "../errors.js";
import type { TAwaitFor } from "../types/handler.js";
import { handled } from "../values.js";
import { type Turn, fail, turnsOf } from "./turn.js";

export const idOf = (target: Parameters<TAwaitFor>[0] | undefined): string =>
  (target as { id?: string } | undefined)?.id ?? (target as string);

/** A handler's `For`. A wait that could never end fails the cycle, even if the handler catches the error. */
export function waitFor(this: Turn, ...targets: Parameters<TAwaitFor>): Promise<void> {
  return handled(wait(this, targets));
}

const wait = async (start: Turn, targets: Parameters<TAwaitFor>): Promise<void> => {
  const { store, job, id } = start;
  if (start.done) return;
  const refuse = (problem: string): never => {
    const error = storeError(id, `in "${job.type}" waits ${problem}`);
    fail(job, id, error);
    throw error;
  };

  const turns = (job.turnsById ??= new Map(turnsOf(job).map((turn) => [turn.id, turn])));
  const waits = targets.map((target) => {
    const id = idOf(target);
    const other = turns.get(id);
    if (!store.engine.storesById.has(id)) refuse(`for unknown store "${id}"`);
    if (!other || other.done) return undefined;
    (start.awaited ??= []).push(other);
    return (other.finished ??= new Promise((resolve) => (other.resume = resolve)));
  });

  // Only a turn that is itself waited for can close a circle, so a plain chain needs no long search.
  if (start.finished) {
    const paths = new Map([[start, id]]);
    // A Map's iterator also visits the entries added on the way.
    for (const [turn, pathToTurn] of paths) {
      for (const other of turn.awaited ?? []) {
        const path = `${pathToTurn} > ${other.id}`;
        if (other === start) refuse(`in a circle: ${path}`);
        if (!other.done) paths.set(other, path);
      }
    }
  }
  for (const wait of waits) await wait;
};
