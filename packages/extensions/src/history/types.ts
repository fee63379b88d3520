import type { CycleRecord, Source } from "lumenflux";

/**
 * The second argument of `createHistory`. `filter`, `group` and `label` are called after a cycle that changed one of its
 * stores. For an outbox's mutation, the cycle's `type` is the mutation's name and its `payload` is the input.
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
  /** Names a step, from its first cycle. The default, also where this gives `undefined`, is the cycle's `type`. */
  label?: (cycle: CycleRecord) => string | undefined;
}

/**
 * A history, without its `steps` and `revert`. `undo`, `redo` and `clear` take their turn in the queue, like actions,
 * and are safe to pass around unbound.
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

// A user's declaration file can spell out an alias that this file does not export, where it would have to import any
// other.
type Step = { readonly label: string };

type Steps = {
  /** What can be undone, oldest first. An undo takes back the last one. */
  readonly past: readonly Step[];
  /** What can be redone. A redo repeats the first one. */
  readonly future: readonly Step[];
};

// Users may have implemented `UndoHistory`, so it gains no member.
type WithSteps = UndoHistory & {
  /** A source of the steps. Each step stays the same object through undo and redo. */
  readonly steps: Source<Steps>;
  /**
   * Takes back one step of `past` and keeps the later ones, at its turn in the queue. That is a new step, from a cycle
   * of type `@revert` whose payload is `step`. It does nothing if `step` has left `past` or is already reverted.
   */
  readonly revert: (step: Step) => void;
};

export type HistoryStep = Step;
export type HistorySteps = Steps;
export type HistoryWithSteps = WithSteps;
