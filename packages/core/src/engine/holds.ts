// While a store waits for its `init` or for a `load`, a job that involves it is held at the head of the queue.
import type { Engine, Route, Store } from "./model.js";

export function hold(store: Store): void {
  store.holds++;
  store.engine.holds++;
}

/** Ends one hold. The caller then adds a task ahead, after which the queue tries a held job again. */
export function release(store: Store): void {
  store.holds--;
  store.engine.holds--;
}

const waits = ({ store }: Route): boolean => store.holds > 0 && !store.removed;

/** Whether a job with these routes has to wait for one of their stores. */
export const isHeld = (engine: Engine, routes: Route[]): boolean => engine.holds > 0 && routes.some(waits);
