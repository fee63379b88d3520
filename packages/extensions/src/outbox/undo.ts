// Makes a history's steps out of mutations. A step is not undone by putting back a state, but by another mutation:
//
//   rename("a", "Scones")   `undo` reads the title "Tea", and returns () => rename("a", "Tea")
//   history.undo()          calls that function; the mutation that it makes belongs to the same step
//   history.redo()          calls rename("a", "Scones") again, and `undo` reads the title afresh
//   history.revert(step)    calls the function too, but its mutation is a new step, undone by its own option `undo`
import type { CycleRecord } from "lumenflux";
import { transactionInTurn } from "../../../core/dist/primitives/in-turn.js";
import type { OutboxLink, UndoableMutation } from "../shared/outbox-link.js";
import type { Session, Setup } from "./session.js";
import type { Mutation } from "./types.js";

/** Calls one or more mutations. */
type Call = () => unknown;

/** What an undo or a redo is told of each mutation that it makes. */
type OnMutation = (id: string, opposite: Call | undefined) => void;

/** By the payload of the action that has queued the mutation. */
const undoables = /* @__PURE__ */ new WeakMap<Mutation, UndoableMutation>();

/** Set while an undo or a redo is calling mutations. */
let replaying: { undoable: UndoableMutation; onMutation: OnMutation } | undefined;

/** The cycles that bring the server's data, and those that replay a step. Neither kind is a user's new edit. */
const NO_STEPS = ["@confirm", "@pull", "@receive", "@undo", "@redo", "@revert"];

/**
 * @param ids - Grows with the mutations that undo and redo this one.
 * @param callAgain - Makes the step's mutations.
 * @param defaultOpposite - Takes the step back, unless a redo has given newer opposites.
 */
function createUndoable(
  session: Session,
  input: unknown,
  ids: string[],
  callAgain: Call,
  defaultOpposite: Call,
): UndoableMutation {
  let isInvalidated = false;
  /** What the option `undo` has returned for each mutation of the last redo, newest first. */
  let redoOpposites: (Call | undefined)[] | undefined;

  /** A revert may make a mutation that has no option `undo`. Only the default can take that back. */
  function currentOpposite(): Call {
    const opposites = redoOpposites;
    return () => (opposites?.every((one) => !!one) ? opposites.forEach((one) => one()) : defaultOpposite());
  }

  function replay(callMutations: Call, opposites?: (Call | undefined)[]): void {
    function onMutation(id: string, opposite: Call | undefined): void {
      ids.push(id);
      opposites?.unshift(opposite);
    }
    replaying = { undoable, onMutation };
    try {
      callMutations();
    } finally {
      replaying = undefined;
    }
  }

  const undoable: UndoableMutation = {
    input,
    invalidate: () => void (isInvalidated = true),
    isValid: () => !isInvalidated && !session.signal.aborted && !ids.some((id) => session.droppedIds.has(id)),
    undo: () => replay(currentOpposite()),
    redo: () => replay(callAgain, (redoOpposites = [])),
    // If this mutation is rejected, its revert stops being a step too: undoing that would make the rejected change.
    invert: () => createUndoable(session, input, [...ids], currentOpposite(), callAgain),
  };
  return undoable;
}

/** Is called with each call. It returns the function that is told the mutation's id and opposite, once it is queued. */
export function prepareUndo(call: Mutation, session: Session, callAgain: Call): OnMutation {
  if (replaying) {
    undoables.set(call, replaying.undoable);
    return replaying.onMutation;
  }
  return (id, opposite) => {
    if (opposite) undoables.set(call, createUndoable(session, call.input, [id], callAgain, opposite));
  };
}

export const createLink = ({ queue }: Setup): OutboxLink => ({
  queue,
  mutationsIn: ({ steps = [] }: CycleRecord) =>
    steps.flatMap(({ payload }) => undoables.get(payload as Mutation) ?? []),
  mayBeStep: ({ type }) => !NO_STEPS.includes(type),
  replay: (move, getMutations) =>
    transactionInTurn(queue, `@${move}`, () => {
      if (move === "undo") for (const mutation of [...getMutations()].reverse()) mutation.undo();
      else for (const mutation of getMutations()) mutation.redo();
    }).catch(() => getMutations().forEach((mutation) => mutation.invalidate())),
});
