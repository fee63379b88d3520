// Compares a run with the model. Each failure begins with the name of the rule that was broken.
import assert from "node:assert/strict";
import { inspect, isDeepStrictEqual } from "node:util";
import { onFakeClock } from "./clock.js";
import { predict } from "./model.js";
import { idOf } from "./programs.js";
import { Run } from "./run.js";

const show = (value) => inspect(value, { depth: 5, breakLength: 120 });

function same(rule, actual, expected) {
  if (!isDeepStrictEqual(actual, expected)) assert.fail(`${rule}: got ${show(actual)}, expected ${show(expected)}`);
}

/** An error in the model's words. */
function causeOf({ message, cause }) {
  if (cause?.fromInit || /\binit\b/.test(message)) return "init";
  if (/circle|circular/.test(message)) return "ring";
  if (/unknown store/.test(message)) return "unknown store";
  if (/timed out/.test(message)) return "timeout";
  if (/undeclared event/.test(message)) return "undeclared event";
  return message;
}

function checkOrder({ trace }) {
  const phases = { started: 0, finished: 0, notified: 1 };
  const steps = trace.filter(({ kind }) => kind in phases).map(({ kind, action }) => action + phases[kind] / 2);
  const sorted = [...steps].sort((a, b) => a - b);
  same("order", steps, sorted);
}

function checkCycle(program, run, index, expected) {
  const { participants, causes, before, after, dropped } = expected;
  const entries = run.trace.filter(({ action }) => action === index);
  const all = (...kinds) => entries.filter(({ kind }) => kinds.includes(kind));
  const rule = (name) => `${name}, in action ${index}`;
  const call = run.calls[index];

  const started = all("started").map(({ store }) => store);
  const runnable = participants.filter((store) => program.stores[store].init !== "rejects");
  same(rule(started.length > runnable.length ? "no surplus handler" : "no lost action"), started, runnable);

  for (const { view } of all("started", "finished")) same(rule("no torn read"), view, before);
  for (const { view } of all("notified", "record")) same(rule("all or nothing"), view, after);
  for (const { view } of all("glimpse")) {
    if (!isDeepStrictEqual(view, before)) same(rule("all or nothing"), view, after);
  }
  const notifications = all("notified").map(({ subscriber, state }) => ({ subscriber, state }));
  same(rule("notifications"), notifications, expected.notifications);

  if (call.promised) {
    const [outcome, ...surplus] = all("resolved", "rejected");
    same(rule("dispatch() settles"), [outcome?.kind, surplus], [causes.length ? "rejected" : "resolved", []]);
    if (causes.length) assert.ok(causes.includes(causeOf(outcome.error)), rule(`errors: ${outcome.error}`));
    same(rule("dispatch() settles last"), all("resolved", "rejected", "finished", "notified").at(-1), outcome);
  }
  if (call.onIdle && runnable.every((store) => !program.actions[index].scripts[store].async)) {
    const last = all("started", "notified", "returned").at(-1);
    same(rule("synchronous"), last.kind, "returned");
    if (!last.sentMore) same(rule("synchronous"), last.view, after);
  }
  if (program.observed && (participants.length || dropped)) {
    const records = all("record").map(({ record: { failed, stores } }) => ({
      failed,
      states: stores.filter(({ after }) => after).map(({ id, after }) => [id, after]),
    }));
    const states = runnable.map((store) => [idOf(store), after[store]]);
    same(rule("records"), records, dropped ? [] : [{ failed: !!causes.length, states }]);
  }

  // A store that failed in init runs no handler, so its errors cannot be tied to an action.
  const errors = all("error").filter(({ error }) => causeOf(error) !== "init");
  if (!causes.length) {
    const reports = errors.map(({ owner, error }) => `${owner}: ${causeOf(error)}`);
    same(rule("errors"), reports.sort(), [...expected.reports].sort());
  } else {
    const uncalledFor = errors.map(({ error }) => causeOf(error)).filter((cause) => !causes.includes(cause));
    same(rule("errors"), uncalledFor, []);
    const unreported = call.throwers.filter((id) => !errors.some(({ owner }) => owner === id));
    if (!call.timedOut) same(rule("errors, one for each store that throws"), unreported, []);
    assert.ok(errors.length || causes.includes("init"), rule("errors: none was reported"));
  }
}

function checkEnd(program, run, { states, registered }) {
  same("all or nothing, at the end", run.view(), states);
  const ready = registered.filter((store) => program.stores[store].init !== "rejects");
  const snapshot = Object.fromEntries(ready.map((store) => [idOf(store), states[store]]));
  same("registered stores", { ...run.dispatcher.snapshot() }, snapshot);
  for (const store of ready) same("all or nothing, for getState()", run.wrappers[store].getState(), states[store]);
  for (const store of registered) {
    const { init } = program.stores[store];
    if (init === "resolves") same("init fires All first", run.firstHeard[store], "All");
    same("errors from init", run.failedInits.includes(idOf(store)), init === "rejects");
  }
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

/** Throws unless `library`, which is like `createRegisterStore`, does what the model does. Returns the prediction. */
export async function check(program, library) {
  const [run, unhandled] = await catchingRejections(() =>
    onFakeClock((clock) => new Run(program, library, clock).finish()),
  );

  same("no unhandled rejection", unhandled, []);
  assert.ok(run.idle, "no hang: the dispatcher has not settled, and nothing is left to wait for");
  same("no timer left running", run.clock.timers.size, 0);
  checkOrder(run);
  const prediction = predict(program, run.calls);
  prediction.cycles.forEach((cycle, index) => checkCycle(program, run, index, cycle));
  checkEnd(program, run, prediction);
  return { ...prediction, calls: run.calls };
}
