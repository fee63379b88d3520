import { diffAndRecord, type Delta } from "../../../common/dist/paths/diff.js";
import { createItemIdentities } from "../../../common/dist/paths/identities.js";
import { merge } from "../../../common/dist/paths/merge.js";
import type { Cause, Monitor, Reading, Store, Turn } from "../engine/model.js";
import { isPlainObject } from "../values.js";
import type { Warn } from "./warn.js";

/** A state that some code has seen, and when, by a counter. */
interface Seen {
  state: unknown;
  time: number;
}

const { is } = Object;

/** Where a write overwrites what has changed since `seen`: in a top-level field, or in the state as a whole. */
function overwritten(seen: unknown, before: unknown, after: unknown): string | undefined {
  if (is(seen, before) || is(before, after)) return undefined;
  if (!(isPlainObject(seen) && isPlainObject(before) && isPlainObject(after))) return "the state";
  const keys = Object.keys({ ...seen, ...before });
  const key = keys.find((key) => !is(seen[key], before[key]) && !is(before[key], after[key]));
  return key === undefined ? undefined : `state.${key}`;
}

/** Where a write that is merged with the committed state has changed a place that has been changed there too. */
function findConflict({ state: seen }: Reading, { state: written, committed }: Store): string | undefined {
  function conflicts(base: unknown, mine: unknown, theirs: unknown): boolean {
    const identities = createItemIdentities();
    const delta = diffAndRecord(base, mine, identities);
    let found = false;
    // Two writers that arrive at the same number have most likely lost a count between them.
    const resolveConflict = ({ after }: Delta, other: unknown): unknown =>
      (found ||= !is(after, other) || typeof after === "number");
    if (delta) merge(delta, theirs, { ...identities, resolveConflict });
    return found;
  }
  if (!conflicts(seen, written, committed)) return undefined;
  if (!(isPlainObject(seen) && isPlainObject(written) && isPlainObject(committed))) return "the state";
  const key = Object.keys({ ...seen, ...written }).find((key) => conflicts(seen[key], written[key], committed[key]));
  return key === undefined ? "the state" : `state.${key}`;
}

const describe = ({ id }: Store, action: string | undefined, where: string, isRolledBack?: boolean): string =>
  `Store "${id}" had a nextState() from outside a running handler${action ? `, left over from "${action}",` : ""} ` +
  (isRolledBack
    ? `lose its change to ${where}, which it had built on a write that was then rolled back. `
    : `replace a change to ${where} that it had not seen. `) +
  "Call this.update((state) => next) there instead, or this.sendAction() and let that action's handler write.";

/** Warns when a late write undoes a change that came after its writer last looked at the state. */
export function checkStaleWrites(warn: Warn): { watch: (store: Store) => void; monitor: Monitor } {
  let time = 0;
  const seenNow = ({ state }: Store): Seen => ({ state, time: ++time });
  /** What each handler left behind, at its end or by its last late write. */
  const left = new WeakMap<Turn, Seen>();
  /** Each queued write, with what its writer had read since that. */
  const writes = new WeakMap<Cause, { writer: Turn | undefined; read: Seen | undefined; isChecked?: boolean }>();

  function watch(store: Store): void {
    let read: Seen | undefined;
    store.hooks = {
      stateRead() {
        // Inside a cycle, the reader is a handler, a subscriber or an observer, and not a timer.
        if (!store.engine.queue.depth) read = seenNow(store);
      },
      writtenLate(cause, writer, isUpdate) {
        // An update is given the newest state, so it overwrites nothing unseen.
        if (isUpdate) return void writes.set(cause, { writer, read: undefined, isChecked: true });
        const known = writer && left.get(writer);
        // Where reads cannot be told from those of others, the writer is taken to have looked just now.
        if (!known || store.engine.queue.depth) read = seenNow(store);
        writes.set(cause, { writer, read: read && read.time > (known?.time ?? 0) ? read : undefined });
        read = undefined;
      },
      rebasing(cause, reading) {
        const write = writes.get(cause)!;
        const [action, where] = [write.writer?.route.action, findConflict(reading, store)];
        write.isChecked = true;
        if (where)
          warn("stale-write", [store.id, action], () => describe(store, action, where, reading.cycle?.isRolledBack));
      },
    };
  }

  const monitor: Monitor = ({ cause }) => ({
    turnEnded(turn) {
      const { store } = turn;
      const write = writes.get(cause);
      if (write && !write.isChecked) {
        const action = write.writer?.route.action;
        const { state } = write.read ?? left.get(write.writer!)!;
        const where = overwritten(state, store.committed, store.state);
        if (where) warn("stale-write", [store.id, action], () => describe(store, action, where));
      }
      left.set(write?.writer ?? turn, seenNow(store));
    },
  });

  return { watch, monitor };
}
