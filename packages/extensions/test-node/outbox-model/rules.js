import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";

export const rules = {
  view: "Each view is the confirmed state with the pending mutations applied",
  store: "The stores hold only what is confirmed",
  lists: "The outbox lists the pending and the rejected mutations",
  requests: "Requests go one at a time, in order, and a mutation keeps its id",
  pull: "No pull begins while the outcome of a request is unknown",
  history: "The history has a step for each mutation that can be undone",
  end: "In the end each client equals the server, which has run each accepted mutation once",
};

export const expect = (rule, actual, expected) =>
  isDeepStrictEqual(actual, expected) ||
  assert.fail(`${rule}\n  actual: ${JSON.stringify(actual)}\nexpected: ${JSON.stringify(expected)}`);
