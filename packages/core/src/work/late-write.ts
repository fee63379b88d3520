// A late write is a `nextState` or an `update` from outside any running handler, as from a timer. It becomes a cycle of
// its own.
//
// On a busy queue it has to wait, and the state that it was built on may change or be rolled back meanwhile. So only
// the difference between what its writer read and what it wrote is applied:
//
//   A timer reads { count: 0, name: "a" }, and writes { count: 1, name: "a" }.
//   An action that was queued before that write sets the name to "b".
//   The late write then gives { count: 1, name: "b" }.
import { diffAndRecord } from "../../../common/dist/paths/diff.js";
import { createItemIdentities } from "../../../common/dist/paths/identities.js";
import { type MergeOptions, merge } from "../../../common/dist/paths/merge.js";
import { runCycle } from "../engine/cycle.js";
import { isHeld } from "../engine/holds.js";
import type { Job } from "../engine/lane.js";
import type { Cause, Reading, Store, Turn } from "../engine/model.js";
import { onlyRoute } from "../engine/routes.js";
import { readState } from "../engine/state.js";
import type { Update } from "./assign.js";

/**
 * Either `applyTo` or `runIn` is set. A write needs a turn if it calls a user's function: the definition's own
 * `nextState`, or the argument of `update`.
 */
export interface Write {
  /** It must be pure, as it may be called several times. */
  readonly applyTo?: Update;
  readonly runIn?: (turn: Turn) => void;
  /** `update` reads the state when its turn comes, so nothing has to be merged. */
  readonly isUpdate?: boolean;
}

/** Whether a write that is made now has to wait: for the queue, or for a `load` of its store. */
const mustWait = (store: Store): boolean => !store.engine.queue.idle || store.holds > 0;

export const lateWritesOf = (store: Store): LateWrites => (store.lateWrites ??= new LateWrites(store)) as LateWrites;

/**
 * `getState`, for a caller that may go on to write late.
 *
 * @param reader - The turn of a handler that has ended, if the caller is that handler's `this`.
 */
export function readLate(store: Store, reader?: Turn): unknown {
  const state = readState(store);
  // While a job is on the call stack, an unknown caller is a handler or a subscriber, which must see the real state.
  if (store.engine.queue.depth && !reader) return state;
  return store.lateWrites || mustWait(store) ? lateWritesOf(store).read(state, reader) : state;
}

/** All that is known about one store's late reads and writes. */
class LateWrites {
  readonly #store: Store;
  readonly #identities = createItemIdentities();
  /** What the code that is running now has read. It is forgotten in the next microtask. */
  #reading: Reading | undefined;
  /**
   * An uncommitted state that a handler's `this` has read. It is kept across an `await`, until that `this` writes, so
   * that the write cannot bring back what was rolled back. After an `await`, any other write simply replaces the state.
   */
  readonly #uncommittedReadings = new WeakMap<Turn, Reading | undefined>();
  /** Shared by all readings of the running cycle's uncommitted writes. */
  #cycleOutcome: Reading["cycle"];
  /** The writes that are waiting in the queue, oldest first. */
  readonly #waiting = new Set<Update>();
  /** The result of applying the waiting writes to `base`. */
  #cache: { base: unknown; state: unknown } | undefined;

  constructor(store: Store) {
    this.#store = store;
  }

  /** Notes what a write may be built on. A handler's `this` sees the waiting writes, so that they add up. */
  read(newest: unknown, reader: Turn | undefined): unknown {
    const store = this.#store;
    const state = reader && this.#waiting.size ? this.#withWaitingWrites(newest) : newest;
    if (mustWait(store)) {
      if (!this.#reading) void Promise.resolve().then(() => (this.#reading = undefined));
      const isCommitted = Object.is(newest, store.committed);
      this.#reading = { state, cycle: isCommitted ? undefined : (this.#cycleOutcome ??= {}) };
    } else this.#reading = undefined;
    if (reader) this.#uncommittedReadings.set(reader, this.#reading?.cycle ? this.#reading : undefined);
    return state;
  }

  /** Queues a write. `writer` is the turn of the ended handler whose `this` makes it, if that is known. */
  send(writer: Turn | undefined, payload: unknown, { applyTo, runIn, isUpdate }: Write): void {
    if (writer?.cycle.abandoned) return;
    const store = this.#store;
    const { engine } = store;
    const reading = isUpdate ? undefined : this.#takeReading(writer, applyTo);

    /** What this write will make of a state, for those who read while it waits. */
    const predict: Update = (state) => {
      if (!applyTo) return state;
      return reading ? this.#rebase(reading, applyTo(reading.state), state) : applyTo(state);
    };
    if (mustWait(store)) {
      this.#waiting.add(predict);
      if (this.#cache) this.#cache.state = predict(this.#cache.state);
    }

    const run = (turn: Turn): void => {
      if (reading) store.state = reading.state;
      if (applyTo) store.state = applyTo(store.state);
      else runIn!(turn);
      if (!reading) return;
      store.hooks?.rebasing(job, reading);
      store.state = this.#rebase(reading, store.state, store.committed);
    };
    const job: Cause & Job = {
      origin: "late-write",
      type: "@nextState",
      start: () => {
        const routes = onlyRoute(store, run);
        if (isHeld(engine, routes)) return "held";
        if (this.#waiting.delete(predict)) this.#cache = undefined;
        return runCycle(engine, job, routes, payload);
      },
    };
    store.hooks?.writtenLate(job, writer, isUpdate);
    engine.queue.add(job);
  }

  /** Is called just before the store's commit or rollback. */
  endCycle(isRolledBack: boolean): void {
    const { committed, state } = this.#store;
    // A waiting write has to find its items after this cycle has edited them, even those that have no id.
    if (this.#waiting.size && !isRolledBack) diffAndRecord(committed, state, this.#identities);
    if (this.#cycleOutcome) this.#cycleOutcome.isRolledBack = isRolledBack;
    this.#cycleOutcome = undefined;
  }

  /** The state that a write is built on, if that may be out of date by the write's turn. */
  #takeReading(writer: Turn | undefined, applyTo: Update | undefined): Reading | undefined {
    const reading = (mustWait(this.#store) ? this.#reading : undefined) ?? this.#uncommittedReadings.get(writer!);
    this.#uncommittedReadings.delete(writer!);
    // The next write of the same code is built on this one, if its result is known before its turn.
    if (this.#reading) this.#reading = reading && applyTo && { ...reading, state: applyTo(reading.state) };
    return reading;
  }

  #withWaitingWrites(base: unknown): unknown {
    if (!this.#cache || !Object.is(this.#cache.base, base)) {
      this.#cache = { base, state: [...this.#waiting].reduce((state, update) => update(state), base) };
    }
    return this.#cache.state;
  }

  /** Applies a write to another state. It wins each conflict, unless it was built on a state that was rolled back. */
  #rebase(reading: Reading, written: unknown, state: unknown): unknown {
    if (Object.is(state, reading.state)) return written;
    const delta = diffAndRecord(reading.state, written, this.#identities);
    const options: MergeOptions = {
      ...this.#identities,
      resolveConflict: (mine, theirs) => (reading.cycle?.isRolledBack ? theirs : mine.after),
    };
    return delta ? merge(delta, state, options) : state;
  }
}
