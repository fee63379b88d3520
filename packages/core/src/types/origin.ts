/**
 * Where a change of state came from.
 *
 * - `"action"`: an action or a transaction.
 * - `"late-write"`: a `nextState` or an `update` from outside any running handler.
 * - `"init"`: the store's `init`.
 * - `"server"`: `dispatcher.hydrate`.
 * - `"saved"`, `"tab"`: `persist`, which has loaded saved data or taken over another tab's.
 * - `"undo"`: an undo, a redo or a revert.
 * - `"taken-back"`: the end of an optimistic change, whose effect has failed or been aborted.
 * - `"reset"`: a return to the first state, by `dispatcher.reset` or when `persist` moves to another key.
 * - `"restore"`, `"load"`: any other call of those methods.
 * - `"time-travel"`: `dispatcher.preview`, which changes only what views see.
 */
export type Origin =
  | "action"
  | "late-write"
  | "init"
  | "server"
  | "saved"
  | "tab"
  | "undo"
  | "taken-back"
  | "reset"
  | "restore"
  | "load"
  | "time-travel";
