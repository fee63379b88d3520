// Compares a run with the model.
import assert from "node:assert/strict";
import { checkStarts, checkTurns } from "./check-handlers.js";
import { checkErrors, checkPromises, checkRecords, checkSynchronous, checkViews } from "./check-outcome.js";
import { checkWaits } from "./check-waits.js";
import { onFakeClock } from "./clock.js";
import { predict } from "./model.js";
import { ascending, jobOf, same } from "./rules.js";
import { Run } from "./run.js";
import { idOf } from "./words.js";

/** In this order: each may take for granted what those before it have checked. */
const jobChecks = [
  checkStarts,
  checkViews,
  checkTurns,
  checkWaits,
  checkPromises,
  checkSynchronous,
  checkRecords,
  checkErrors,
];

function checkOrder({ trace }) {
  const lateStarts = trace.filter(({ kind, late }) => kind === "started" && late);
  same("no handler starts after the timeout", lateStarts, []);
  const phases = { started: 0, finished: 0, notified: 1 };
  const places = trace.filter(({ kind }) => kind in phases).map(({ kind, index }) => index + phases[kind] / 2);
  ascending("order", places);
}

function checkEnd(program, run, { cycles, states, registered }) {
  same("all or nothing, at the end", run.view(), states);
  const ready = registered.filter((store) => program.stores[store].init !== "rejects");
  const snapshot = Object.fromEntries(ready.map((store) => [idOf(store), states[store]]));
  same("registered stores", { ...run.dispatcher.snapshot() }, snapshot);
  for (const store of ready) same("all or nothing, for getState()", run.wrappers[store].getState(), states[store]);
  for (const [store, { init }] of program.stores.entries()) {
    const stayed = registered.includes(store);
    if (stayed && init === "resolves") same("init fires All first", run.firstHeard[store], "All");
    if (stayed || init !== "rejects")
      same("errors from init", run.failedInits.includes(idOf(store)), init === "rejects");
  }
  const refusals = cycles.flatMap(({ refusal }) => refusal ?? []);
  same("errors, one for each function that fails", run.refusals, refusals);
}

/** Gives the result of `work` and what it left unhandled, which the test runner is kept from seeing. */
async function catchingRejections(work) {
  const listeners = process.listeners("unhandledRejection");
  const unhandled = [];
  process.removeAllListeners("unhandledRejection").on("unhandledRejection", (error) => unhandled.push(error));
  try {
    return [await work(), unhandled];
  } finally {
    process.removeAllListeners("unhandledRejection");
    for (const listener of listeners) process.on("unhandledRejection", listener);
  }
}

/** Throws unless `library`, which comes from `libraryWith`, does what the model does. Returns the jobs. */
export async function check(program, library) {
  const [run, unhandled] = await catchingRejections(() =>
    onFakeClock((clock) => new Run(program, library, clock).finish()),
  );

  same("no unhandled rejection", unhandled, []);
  assert.ok(run.idle, "no hang: the dispatcher has not settled, and nothing is left to wait for");
  same("no timer left running", run.clock.timers.size, 0);
  checkOrder(run);
  const prediction = predict(program, run.calls);
  const jobs = prediction.cycles.map((cycle, index) => ({ ...cycle, ...jobOf(run, index) }));
  for (const job of jobs) for (const checkJob of jobChecks) checkJob(job);
  checkEnd(program, run, prediction);
  return jobs;
}
