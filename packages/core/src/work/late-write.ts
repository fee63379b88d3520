// Reading and writing from outside any running handler. On a busy queue such a write has to wait, and the state that
// it was built on may have moved on or been rolled back by then. So it is applied as a change to what it has read.
import { diff } from "../../../common/dist/paths/diff.js";
import { merge } from "../../../common/dist/paths/merge.js";
import { runCycle } from "../engine/cycle.js";
import { isHeld } from "../engine/holds.js";
import type { Job } from "../engine/lane.js";
import type { Backlog, Cause, Reading, Store, Turn } from "../engine/model.js";
import { onlyRoute } from "../engine/routes.js";
import { readState } from "../engine/state.js";
import type { Update } from "./assign.js";

/** A write, as a function of the state or else, where a definition's own `nextState` has a say, as a turn. */
export type Write = { update: Update } | { inTurn: (turn: Turn) => void };

/** Whether a write that is made now has to wait: for the queue, or for a `load` of its store. */
const mustWait = (store: Store): boolean => !store.engine.queue.idle || store.holds > 0;

/** The state with the waiting late writes in it. */
function afterBacklog(backlog: Backlog, state: unknown): unknown {
  if (!Object.is(backlog.under, state)) {
    backlog.under = state;
    backlog.state = [...backlog.updates].reduce((next, update) => update(next), state);
  }
  return backlog.state;
}

/**
 * `getState`, for a caller that may go on to write late. A `reader` is the `this` of a handler that has ended, and sees
 * the late writes that are waiting. Any other caller may be a running handler, which must not.
 */
export function readLate(store: Store, reader?: Turn): unknown {
  let state = readState(store);
  if (store.engine.queue.depth && !reader) return state;
  if (!mustWait(store)) store.reading = undefined;
  else {
    if (reader && store.backlog) state = afterBacklog(store.backlog, state);
    // It counts only for the code that is running now.
    if (!store.reading) void Promise.resolve().then(() => (store.reading = undefined));
    store.reading = { state, draft: Object.is(store.state, store.committed) ? undefined : (store.draft ??= {}) };
  }
  // What may yet be rolled back must not come back after an `await` either.
  if (reader) reader.reading = store.reading?.draft && store.reading;
  return state;
}

/** Where both have changed one place, the write wins, unless it was built on something that has been rolled back. */
function applyTo(state: unknown, written: unknown, reading: Reading): unknown {
  if (Object.is(state, reading.state)) return written;
  const delta = diff(reading.state, written);
  return delta
    ? merge(delta, state, { decide: ({ after }, theirs) => (reading.draft?.undone ? theirs : after) })
    : state;
}

/** What a write was built on. The writer's next one is built on this one. */
function takeReading(store: Store, writer: Turn | undefined, write: Write): Reading | undefined {
  const reading = (mustWait(store) ? store.reading : undefined) ?? writer?.reading;
  const next = reading && "update" in write ? { ...reading, state: write.update(reading.state) } : undefined;
  store.reading &&= next;
  if (writer) writer.reading = undefined;
  return reading;
}

/** Enters a write that has to wait. Returns the function that takes it out. */
function addToBacklog(store: Store, update: Update): () => void {
  const backlog = (store.backlog ??= { updates: new Set(), under: store.state, state: store.state });
  backlog.updates.add(update);
  backlog.state = update(backlog.state);
  return () => {
    backlog.updates.delete(update);
    // No state is this object, so the next read starts afresh.
    backlog.under = backlog;
    if (!backlog.updates.size) store.backlog = undefined;
  };
}

/** Queues a write as a cycle of its own. `writer` has ended, if it is known. */
export function sendLateWrite(store: Store, writer: Turn | undefined, payload: unknown, write: Write): void {
  if (writer?.cycle.abandoned) return;
  const { engine } = store;
  const reading = takeReading(store, writer, write);
  let leaveBacklog: (() => void) | undefined;
  if ("update" in write && mustWait(store)) {
    const { update } = write;
    leaveBacklog = addToBacklog(store, (state) =>
      reading ? applyTo(state, update(reading.state), reading) : update(state),
    );
  }

  function run(turn: Turn): void {
    if (reading) store.state = reading.state;
    if ("update" in write) store.state = write.update(store.state);
    else write.inTurn(turn);
    if (!reading) return;
    store.hooks?.rebasing(job, reading);
    store.state = applyTo(store.committed, store.state, reading);
  }

  const job: Cause & Job = {
    origin: "late-write",
    type: "@nextState",
    start() {
      const routes = onlyRoute(store, run);
      if (isHeld(engine, routes)) return "held";
      leaveBacklog?.();
      return runCycle(engine, job, routes, payload);
    },
  };
  store.hooks?.writtenLate(job, writer);
  engine.queue.add(job);
}
