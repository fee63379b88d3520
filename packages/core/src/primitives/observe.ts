// Each store lists its own observers, so the cost of a cycle does not depend on how many other stores are observed.
import { Dispatcher } from "../dispatcher.js";
import { turnsOf } from "../engine/cycle.js";
import type { Cycle, StoreObserver } from "../engine/model.js";
import { routesFor } from "../engine/routes.js";
import { originOf } from "../provenance.js";
import { storeOf } from "../store/register.js";
import type { CycleRecord, Observed } from "../types/record.js";
import type { Subscription } from "../types/source.js";
import { observeOtherStores } from "./other-copy.js";

export interface StoreCallbacks {
  /** Gets the record of each cycle in which one of the stores took part, or which takes such a cycle back. */
  onRecord(record: Observed<CycleRecord>): void;
  /**
   * Is called when the last of the stores is unregistered. On another copy's dispatcher, it comes with the next cycle.
   */
  onUnregister?(): void;
}

/** Like `dispatcher.observe`, but for these stores alone. It ends by itself when all of them are unregistered. */
export function observeStores(
  dispatcher: Dispatcher,
  stores: readonly { readonly id: string; getState(): unknown }[],
  { onRecord, onUnregister }: StoreCallbacks,
): Subscription {
  let isOn = true;
  function off(): void {
    if (isOn) stop();
    isOn = false;
  }
  function call(callback: () => void): void {
    try {
      callback();
    } catch (error) {
      dispatcher.report("dispatcher", error);
    }
  }
  const observer: StoreObserver = {
    cycleRecorded: (record) => call(() => isOn && onRecord(record)),
    storeUnregistered() {
      // Only a registered store has an origin.
      if (!isOn || stores.some(originOf)) return;
      off();
      call(() => onUnregister?.());
    },
  };
  const stop = (dispatcher instanceof Dispatcher ? observeLocalStores : observeOtherStores)(
    dispatcher,
    stores,
    observer,
  );
  return { off };
}

/** For each dispatcher, one ordinary observer passes the records on for as long as any of its stores is observed. */
const relays = /* @__PURE__ */ new WeakMap<Dispatcher, Subscription & { users: number }>();

function observeLocalStores(dispatcher: Dispatcher, stores: readonly object[], observer: StoreObserver): () => void {
  const relay = relays.get(dispatcher) ?? { ...addRelay(dispatcher), users: 0 };
  relays.set(dispatcher, relay);
  relay.users++;
  for (const store of stores) (storeOf(store).observers ??= new Set()).add(observer);
  return () => {
    for (const store of stores) storeOf(store).observers?.delete(observer);
    if (--relay.users) return;
    relay.off();
    relays.delete(dispatcher);
  };
}

function addRelay(dispatcher: Dispatcher): Subscription {
  /** The observers of the running cycle. One cycle always ends before the next starts. */
  let observers: StoreObserver[];
  return dispatcher.engine.addObserver!({
    wantsCycle: (cycle) => (observers = observersOf(cycle)).length > 0,
    onRecord: (record) => observers.splice(0).forEach((observer) => observer.cycleRecorded(record)),
  });
}

function observersOf(cycle: Cycle): StoreObserver[] {
  const { engine, cause } = cycle;
  const participants = cause.steps?.flatMap(([step]) => routesFor(engine, step)) ?? turnsOf(cycle);
  const takenBack = cause.takesBack?.flatMap((record) => record.stores) ?? [];
  const stores = [...participants.map(({ store }) => store), ...takenBack.map(({ id }) => engine.storesById.get(id))];
  return [...new Set(stores.flatMap((store) => [...(store?.observers ?? [])]))];
}
