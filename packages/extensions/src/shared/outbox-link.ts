// What a history knows of an outbox without importing it. The outbox may come from another copy of Lumenflux, so this
// is as permanent as a public name.
import type { CycleRecord } from "lumenflux";
import type { Store } from "./values.js";

/** A call of a mutation that has the option `undo`. */
export interface UndoableMutation {
  readonly input: unknown;
  /** False once it, or a mutation that has undone or redone it, is rejected or discarded, and after a reset. */
  isValid(): boolean;
  undo(): void;
  redo(): void;
  invalidate(): void;
  /** The opposite, as a step of its own that has yet to be made: its `redo` takes this mutation back. */
  invert(): UndoableMutation;
}

export interface OutboxLink {
  /** The store that holds the outbox's queue. */
  readonly queue: Store;
  /** The undoable mutations that were made in a cycle, in order. */
  mutationsIn(cycle: CycleRecord): UndoableMutation[];
  /** False for a cycle that brings the server's data, or that undoes, redoes or reverts mutations. */
  mayBeStep(cycle: CycleRecord): boolean;
  /**
   * Undoes or redoes mutations as one transaction, at its turn in the dispatcher's queue, when it asks for them. A
   * revert redoes inverted ones. If that fails, they are no longer valid. The promise never rejects.
   */
  replay(move: "undo" | "redo" | "revert", getMutations: () => readonly UndoableMutation[]): Promise<void>;
}
