// Sets up TanStack DB and Replicache on data in memory. It runs in Node and in a page, and makes no request.
import { createCollection } from "@tanstack/db";
import { Replicache } from "replicache";

/** A TanStack DB collection of these records. `load(records)` replaces them, as a sync from the server does. */
export function createSyncedCollection(records, options) {
  let load;
  function sync({ begin, truncate, write, commit, markReady }) {
    load = (next) => {
      begin();
      truncate();
      for (const value of next) write({ type: "insert", value });
      commit();
    };
    load(records);
    markReady();
  }
  const collection = createCollection({ getKey: ({ id }) => id, startSync: true, sync: { sync }, ...options });
  return { collection, load };
}

/** It has no `pushURL` or `pullURL`, so it talks only to the `pusher` and `puller` that it is given. */
export const createReplicache = (options) =>
  new Replicache({ name: crypto.randomUUID(), kvStore: "mem", pullInterval: null, ...options });

export const httpRequestInfo = { httpStatusCode: 200, errorMessage: "" };
