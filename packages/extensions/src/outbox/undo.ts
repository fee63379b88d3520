// Makes a history's steps out of mutations. A step is not undone by putting back a state, but by another mutation:
//
//   rename("a", "Scones")   `undo` reads the title "Tea", and returns () => rename("a", "Tea")
//   history.undo()          calls that function; the mutation that it makes belongs to the same step
//   history.redo()          calls rename("a", "Scones") again, and `undo` reads the title afresh
import type { CycleRecord } from "lumenflux";
import { transactionInTurn } from "../../../core/dist/primitives/in-turn.js";
import type { OutboxLink, UndoableMutation } from "../shared/outbox-link.js";
import type { Session, Setup } from "./session.js";
import type { Mutation } from "./types.js";

type Opposite = () => unknown;

interface Undoable extends UndoableMutation {
  /** The call, and the mutations that have undone and redone it. */
  readonly ids: string[];
  opposite: Opposite | undefined;
}

/** By the payload of the action that has queued the mutation. */
const undoables = /* @__PURE__ */ new WeakMap<Mutation, Undoable>();

/** Set while an undo or a redo is calling mutations. */
let replaying: { undoable: Undoable; isRedo: boolean } | undefined;

/** The cycles that bring the server's data, and those that replay a step. Neither kind is a step itself. */
const NO_STEPS = ["@confirm", "@pull", "@receive", "@undo", "@redo"];

function replay(undoable: Undoable, isRedo: boolean, callMutations: Opposite): void {
  replaying = { undoable, isRedo };
  try {
    callMutations();
  } finally {
    replaying = undefined;
  }
}

/** Is called with each call. It returns the function that is told the mutation's id and opposite, once it is queued. */
export function prepareUndo(
  call: Mutation,
  session: Session,
  callAgain: () => unknown,
): (id: string, opposite: Opposite | undefined) => void {
  const cause = replaying;
  return (id, opposite) => {
    if (cause) {
      cause.undoable.ids.push(id);
      if (cause.isRedo) cause.undoable.opposite = opposite;
    } else if (opposite) {
      const undoable: Undoable = {
        ids: [id],
        opposite,
        invalidate: () => void (undoable.opposite = undefined),
        isValid: () =>
          !!undoable.opposite && !session.signal.aborted && !undoable.ids.some((id) => session.droppedIds.has(id)),
        undo: () => replay(undoable, false, undoable.opposite!),
        redo: () => replay(undoable, true, callAgain),
      };
      undoables.set(call, undoable);
    }
  };
}

export const createLink = ({ queue }: Setup): OutboxLink => ({
  queue,
  mutationsIn: ({ steps = [] }: CycleRecord) =>
    steps.flatMap(({ payload }) => undoables.get(payload as Mutation) ?? []),
  mayBeStep: ({ type }) => !NO_STEPS.includes(type),
  replay: (direction, getMutations) =>
    transactionInTurn(queue, `@${direction}`, () => {
      const mutations = direction === "undo" ? [...getMutations()].reverse() : getMutations();
      for (const mutation of mutations) mutation[direction]();
    }).catch(() => getMutations().forEach((mutation) => mutation.invalidate())),
});
