import type { CycleRecord, Source } from "lumenflux";

/**
 * The second argument of `createHistory`. `filter` and `group` are called after a cycle that changed one of its stores.
 *
 * @example
 * ```ts
 * import type { HistoryOptions } from "lumenflux/history";
 *
 * const options: HistoryOptions = {
 *   filter: ({ type }) => type !== "select",
 *   group: ({ type }) => type === "type",
 * };
 * ```
 */
export interface HistoryOptions {
  /** How many steps are kept. The default is 100. */
  limit?: number;
  /**
   * Actions that are not this user's, such as a server's pushes. They add no step and are never undone: the steps that
   * set one of their paths end instead.
   */
  ignore?: readonly ((payload: never) => void)[];
  /** A cycle for which this is false adds no step. Undo leaves its changes alone on paths that the step did not set. */
  filter?: (cycle: CycleRecord) => boolean;
  /** Cycles in a row that give the same key are one step. `undefined`, `null` and `false` are no key. */
  group?: (cycle: CycleRecord) => unknown;
  /** A pause of this many milliseconds ends a group. The default is 1000. */
  groupTimeout?: number;
}

/**
 * What `createHistory` returns. `undo`, `redo` and `clear` take their turn in the queue, like actions, and are safe
 * to pass around unbound.
 *
 * @example
 * ```ts
 * import type { UndoHistory } from "lumenflux/history";
 *
 * function connect(button: HTMLButtonElement, edits: UndoHistory) {
 *   button.onclick = edits.undo;
 *   button.disabled = !edits.getSnapshot().canUndo;
 *   return edits.subscribeTo.All(({ canUndo }) => (button.disabled = !canUndo));
 * }
 * ```
 */
export interface UndoHistory extends Source<{ readonly canUndo: boolean; readonly canRedo: boolean }> {
  /** Takes back one step, if there is one, in a cycle of type `@undo`. */
  readonly undo: () => void;
  /** Repeats the step that was undone last, if there is one, in a cycle of type `@redo`. */
  readonly redo: () => void;
  /** Forgets every step. The states stay. */
  readonly clear: () => void;
  /** Forgets every step and stops recording, at once. */
  readonly off: () => void;
}
