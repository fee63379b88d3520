import type { Store, Turn } from "../engine/model.js";
import { readState } from "../engine/state.js";
import { waitFor } from "../engine/wait.js";
import type { Handler } from "../types/erased.js";
import { send } from "../work/action.js";
import { sendLateWrite } from "../work/late-write.js";
import { actionToSend } from "./references.js";

/** A symbol, so that no field that a handler puts on its `this` can get in the way. */
export const TURN: unique symbol = /* @__PURE__ */ Symbol();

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
    if (turn.done) sendLateWrite(store, turn, next, () => void (store.state = next));
    else store.state = next;
  }

  getState(): unknown {
    return readState(this[TURN].store);
  }

  nextState(next: unknown, merge?: boolean): void {
    const turn = this[TURN];
    const { store } = turn;
    if (turn.done) nextStateLater(store, turn, next, merge);
    else if (store.definition.nextState) store.definition.nextState.call(this, next, merge);
    else store.state = merge ? { ...(store.state as object), ...(next as object) } : next;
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
  sendLateWrite(store, writer, next, (turn) => new Context(turn).nextState(next, merge));
}

/** Calls a user's handler with its `this` and its `For`. */
export const callHandler = (handler: Handler, turn: Turn, payload: unknown): unknown =>
  handler.call(new Context(turn), payload, waitFor.bind(turn));
