// The saved form of a queue: one row for each mutation, under the IndexedDB key [outbox key, mutation id].
import { connect } from "../../shared/database.js";
import { quietly } from "../../shared/values.js";
import { Rejection } from "../errors.js";
import type { Entry } from "../queue.js";
import type { Mutation } from "../types.js";

const VERSION = 1;

export interface Row extends Mutation {
  readonly version: number;
  /** The tab that sends it. */
  readonly owner: string;
  readonly time: number;
  readonly isSent: boolean;
  readonly isIncluded: boolean;
  readonly rejection?: { readonly message: string; readonly cause: unknown };
}

const transact = /* @__PURE__ */ connect("lumenflux-outbox");

/** Oldest first. The rows of a later release are left where they are, for that release. */
export async function readRows(key: string): Promise<Row[]> {
  const rows = await transact("readonly", (table) => {
    // Any array sorts after any string.
    const request = table.getAll(IDBKeyRange.bound([key], [key, []]));
    return () => request.result as Row[];
  });
  return rows.filter((row) => row?.version === VERSION).sort((one, other) => one.time - other.time);
}

function holdsFile(row: Row | undefined): boolean {
  const parts = new Set<unknown>([row]);
  for (const part of parts) {
    if (part instanceof Blob) return true;
    if (typeof part !== "object" || !part || ArrayBuffer.isView(part)) continue;
    for (const inner of part instanceof Map || part instanceof Set ? part : Object.values(part)) parts.add(inner);
  }
  return false;
}

/** Writes these rows in one transaction. `rowOf` is asked at the last moment, and gives nothing for a row to delete. */
export const writeRows = (key: string, ids: string[], rowOf: (id: string) => Row | undefined): Promise<unknown> =>
  transact("readwrite", (table) => {
    // A private window of Safari refuses a file. If an earlier request is still open then, the transaction never ends.
    // So the rows with files go first.
    for (const id of new Set([...ids.filter((id) => holdsFile(rowOf(id))), ...ids])) {
      const row = rowOf(id);
      if (row) table.put(row, [key, id]);
      else table.delete([key, id]);
    }
    // After `commit()`, a refused file does not abort the transaction, so only its request has the error.
    let error: unknown;
    table.transaction.onerror = ({ target }) => (error = (target as IDBRequest).error);
    // Otherwise it would commit only in a later task, which a page that is closing never runs.
    table.transaction.commit();
    return () => error && Promise.reject(error);
  });

export function toRow({ mutation, time, stage, isIncluded = false }: Entry, owner: string): Row {
  const { id, name, input } = mutation;
  const row = { version: VERSION, owner, id, name, input, time, isSent: stage !== "queued", isIncluded };
  if (!("error" in mutation)) return row;
  const { message, cause } = mutation.error;
  return { ...row, rejection: { message, cause: quietly(() => structuredClone(cause)) } };
}

export function toEntry({ id, name, input, time, isIncluded, rejection }: Row, mayBeSent: boolean): Entry {
  const mutation = { id, name, input };
  if (!rejection)
    return { mutation, time, isIncluded, stage: mayBeSent ? "sent" : "queued", wasSentElsewhere: mayBeSent };
  return { mutation: { ...mutation, error: new Rejection(rejection.message, rejection) }, time, stage: "rejected" };
}
