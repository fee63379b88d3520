import type { Store, Turn } from "../engine/model.js";
import { readState } from "../engine/state.js";
import { waitFor } from "../engine/wait.js";
import type { Handler } from "../types/erased.js";
import { send } from "../work/action.js";
import type { Update } from "../work/assign.js";
import { type Write, lateWritesOf, readLate } from "../work/late-write.js";
import { actionToSend } from "./references.js";

/** A symbol, so that no field that a handler puts on its `this` can get in the way. */
export const TURN: unique symbol = /* @__PURE__ */ Symbol();

export const written = (state: unknown, next: unknown, merge: boolean | undefined): unknown =>
  merge ? { ...(state as object), ...(next as object) } : next;

/**
 * The `this` of a handler. Each run has its own, which is how a write from a leftover timer is told from a write by
 * the cycle that happens to be running when it fires.
 */
export class Context {
  declare readonly [TURN]: Turn;

  constructor(turn: Turn) {
    this[TURN] = turn;
  }

  get id(): string {
    return this[TURN].store.id;
  }

  get events(): Store["events"] {
    return this[TURN].store.events;
  }

  get state(): unknown {
    return this.getState();
  }

  set state(next: unknown) {
    const turn = this[TURN];
    const { store } = turn;
    if (turn.done) lateWritesOf(store).send(turn, next, { applyTo: () => next });
    else store.state = next;
  }

  getState(): unknown {
    const turn = this[TURN];
    return turn.done ? readLate(turn.store, turn) : readState(turn.store);
  }

  nextState(next: unknown, merge?: boolean): void {
    const turn = this[TURN];
    const { store } = turn;
    if (turn.done) nextStateLater(store, turn, next, merge);
    else if (store.definition.nextState) store.definition.nextState.call(this, next, merge);
    else store.state = written(store.state, next, merge);
  }

  update(getNext: Update): void {
    const turn = this[TURN];
    const runIn = (ownTurn: Turn): void => new Context(ownTurn).update(getNext);
    if (turn.done) lateWritesOf(turn.store).send(turn, getNext, { runIn, isUpdate: true });
    else this.nextState(getNext(this.getState()));
  }

  sendAction(target: unknown, payload?: unknown): void {
    const { store, cycle, done } = this[TURN];
    // An abandoned cycle stays the sender, so that the action is dropped, and any transaction that it is a step of.
    const sender = done && !cycle.abandoned ? undefined : cycle;
    send(actionToSend(store.engine, target, store.id), payload, sender);
  }
}

/** `nextState`, from outside any running handler. */
export function nextStateLater(store: Store, writer: Turn | undefined, next: unknown, merge?: boolean): void {
  const write: Write = store.definition.nextState
    ? { runIn: (turn: Turn): void => new Context(turn).nextState(next, merge) }
    : { applyTo: (state: unknown): unknown => written(state, next, merge) };
  lateWritesOf(store).send(writer, next, write);
}

/** Calls a user's handler with its `this` and its `For`. */
export const callHandler = (handler: Handler, turn: Turn, payload: unknown): unknown =>
  handler.call(new Context(turn), payload, waitFor.bind(turn));
