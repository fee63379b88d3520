// All that a history knows of optimistic changes, so that one without them bundles no journal.
import type { CycleRecord, Dispatcher } from "lumenflux";

/** Makes the cycle that `send` queues a part of an optimistic change. */
export type Include = (
  dispatcher: Dispatcher,
  isOwn: (record: CycleRecord) => boolean,
  send: () => Promise<void>,
) => void;

export const doubt = {
  /** The dispatchers on which a change may yet be refused. */
  dispatchers: /* @__PURE__ */ new WeakSet<Dispatcher>(),
  /** Set while the `optimistic` of an effect runs. */
  include: undefined as Include | undefined,
};
