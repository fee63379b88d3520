import type { Handler, Job, Route, Store } from "./model.js";
import { readState } from "./notify.js";
import { createJob, enqueue } from "./queue.js";

/**
 * One store's part in one cycle, and the `this` of its handler. Each run has its own, which is how a write from a
 * leftover timer is told from a write by the cycle that happens to be running when it fires.
 */
export class Turn {
  declare readonly store: Store;
  declare readonly job: Job;
  declare handler: Handler;
  declare done: boolean;
  declare result: unknown;
  /** Whether it has ever had to wait. */
  declare waited?: boolean;
  /** The turns that wait for this one, the promise that they wait on, and its `resolve`. */
  declare waiters?: Turn[];
  declare finished?: Promise<void>;
  declare resume?: () => void;

  constructor(route: Route, job: Job) {
    this.store = route.store;
    this.job = job;
    this.handler = route.handler;
    this.done = false;
    this.result = undefined;
  }

  get id(): string {
    return this.store.id;
  }

  get events(): Store["events"] {
    return this.store.events;
  }

  /** For a definition's own `nextState`. */
  get state(): unknown {
    return this.store.state;
  }

  set state(next: unknown) {
    this.store.state = next;
  }

  getState(): unknown {
    return readState(this.store);
  }

  nextState(next: unknown, merge?: boolean): void {
    const { store } = this;
    if (this.done) writeInOwnCycle(store, next, merge);
    else if (store.write) store.write.call(this, next, merge);
    else store.state = merge ? { ...(store.state as object), ...(next as object) } : next;
  }

  sendAction(type: string, payload?: unknown): void {
    const job = createJob(this.store.engine, type, payload);
    if (!this.done) {
      job.sender = this.job;
      job.depth = this.job.depth + 1;
    }
    enqueue(this.store.engine, job);
  }
}

/** A job whose cycle runs just this handler on this store. */
export const createStoreJob = (store: Store, kind: Job["kind"] & string, payload: unknown, handler: Handler): Job => ({
  ...createJob(store.engine, "@" + kind, payload),
  kind,
  routes: [{ store, name: kind, handler }],
});

export function writeInOwnCycle(store: Store, next: unknown, merge?: boolean): void {
  const job = createStoreJob(store, "nextState", next, function () {
    this.nextState(next, merge);
  });
  enqueue(store.engine, job);
}
