// Lets the sender of a cycle recognise that cycle's record among those that its observer gets.
import { Dispatcher } from "../dispatcher.js";
import type { Cause } from "../engine/model.js";
import { dispatcherOf } from "../scope.js";
import { collectAndSend } from "../transaction.js";
import type { CycleRecord } from "../types/record.js";
import { handled, ignore } from "../values.js";
import type { States } from "../work/assign.js";
import { restore } from "../work/restore.js";
import { type IsOwn, type OwnRestore, prepareOtherRestore, recogniseNextTransaction } from "./other-copy.js";

export { isTransactionOpen } from "./other-copy.js";

/** Like `dispatcher.restore` for registered stores, but nothing is queued until `send` is called. */
export function prepareRestore(
  dispatcher: Dispatcher,
  getStates: () => States | undefined,
  options: { type: string; origin: "undo" },
): OwnRestore {
  if (!(dispatcher instanceof Dispatcher)) return prepareOtherRestore(dispatcher, getStates, options);
  let own: CycleRecord | undefined;
  const cause: Cause = { ...options, tellSender: (record) => (own = record) };
  return {
    isOwn: (record) => record === own,
    send: () => handled(restore(dispatcher.engine, getStates, cause, ignore)),
  };
}

/**
 * Like `transaction`, when none is open. If `sendActions` has sent any action, `beforeSend` is called just before the
 * cycle is queued.
 */
export const sendOwnTransaction = (
  sendActions: () => unknown,
  type: string,
  beforeSend: (dispatcher: Dispatcher, isOwn: IsOwn) => void,
): Promise<void> =>
  collectAndSend(sendActions, (actions, settle) => {
    const [first] = actions;
    const dispatcher = dispatcherOf(first.home as Dispatcher);
    let own: CycleRecord | undefined;
    const isOwn: IsOwn =
      dispatcher instanceof Dispatcher ? (record) => record === own : recogniseNextTransaction(dispatcher, type);
    beforeSend(dispatcher, isOwn);
    first.sendAll(actions, type, settle, (record) => (own = record));
  });
