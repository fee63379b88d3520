import type { Handler, Job, Route, Store } from "./model.js";
import { readState } from "./notify.js";

/**
 * One store's part in one cycle, and the `this` of its handler. Each run has its own, which is how a write from a
 * leftover timer is told from a write by the cycle that happens to be running when it fires.
 */
export class Turn {
  declare readonly store: Store;
  declare readonly job: Job;
  /** The next turn of the same cycle. */
  declare readonly sibling: Turn | undefined;
  declare handle: Handler;
  declare done: boolean;
  declare result: unknown;
  /** The turns that it has had to wait for. */
  declare awaited?: Turn[];
  /** Made for the first turn that waits for this one. */
  declare finished?: Promise<void>;
  declare resume?: () => void;

  constructor(route: Route, job: Job, sibling: Turn | undefined) {
    this.store = route.store;
    this.job = job;
    this.sibling = sibling;
    this.handle = route.handle;
    this.done = false;
    this.result = undefined;
  }

  get id(): string {
    return this.store.id;
  }

  get events(): Store["events"] {
    return this.store.events;
  }

  get state(): unknown {
    return this.store.state;
  }

  set state(next: unknown) {
    if (this.done) inOwnCycle(this.store, next, (turn) => (turn.state = next));
    else this.store.state = next;
  }

  getState(): unknown {
    return readState(this.store);
  }

  nextState(next: unknown, merge?: boolean): void {
    const { store } = this;
    if (this.done) inOwnCycle(store, next, (turn) => turn.nextState(next, merge));
    else if (store.definition.nextState) store.definition.nextState.call(this, next, merge);
    else store.state = merge ? { ...(store.state as object), ...(next as object) } : next;
  }

  sendAction(type: string, payload?: unknown): void {
    this.store.engine.send(type, payload, undefined, this.done ? undefined : { sender: this.job });
  }

  finish(result: unknown): void {
    this.done = true;
    this.result = result;
    this.resume?.();
  }
}

/** Queues a write that was made outside any cycle. */
export const inOwnCycle = (store: Store, payload: unknown, write: (turn: Turn) => void): void => {
  function handle(this: Turn): void {
    write(this);
  }
  store.engine.send("@nextState", payload, undefined, { only: [{ store, handle }] });
};

/** Dooms a cycle. A store counts once, with its first error. */
export const fail = (job: Job, owner = "dispatcher", error: unknown): void => {
  if (!(job.failures ??= []).some((failure) => failure.owner === owner)) job.failures.push({ owner, error });
};

export const turnsOf = (job: Job): Turn[] => {
  const turns = [];
  for (let turn = job.firstTurn; turn; turn = turn.sibling) turns.push(turn);
  return turns;
};
