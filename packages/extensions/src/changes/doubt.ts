// All that a history knows of optimistic changes, so that one without them bundles no journal.
import type { CycleRecord, Dispatcher } from "lumenflux";
import { JOURNAL } from "../../../common/dist/keys.js";

/** Makes the cycle that `send` queues a part of an optimistic change. */
export type Include = (
  dispatcher: Dispatcher,
  isOwn: (record: CycleRecord) => boolean,
  send: () => Promise<void>,
) => void;

/** Whether a change on this dispatcher may yet be refused. */
export const isInDoubt = (dispatcher: Dispatcher & { [JOURNAL]?: unknown }): boolean => !!dispatcher[JOURNAL];

export const doubt = {
  /** Set while the `optimistic` of an effect runs. */
  include: undefined as Include | undefined,
};
