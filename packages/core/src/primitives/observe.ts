import { Dispatcher } from "../dispatcher.js";
import { turnsOf } from "../engine/cycle.js";
import type { Cycle, Observer } from "../engine/model.js";
import { routesFor } from "../engine/routes.js";
import { originOf } from "../provenance.js";
import { storeOf } from "../store/register.js";
import type { CycleRecord, Observed } from "../types/record.js";
import type { Subscription } from "../types/source.js";
import { involves } from "./other-copy.js";

interface StoreWrapper {
  readonly id: string;
  getState(): unknown;
}

export interface StoreObserver<Wrapper> {
  /** Gets the record of each cycle in which one of the stores took part, or which takes such a cycle back. */
  onCycle(record: Observed<CycleRecord>): void;
  /** Is called once for each store. Another copy's dispatcher lets this be known only after its next cycle. */
  onUnregister?(store: Wrapper): void;
}

/**
 * Like `dispatcher.observe`, but for these stores alone, so that the actions of other stores pay nothing for it. It
 * ends by itself when the last of the stores is unregistered.
 */
export function observeStores<Wrapper extends StoreWrapper>(
  dispatcher: Dispatcher,
  stores: readonly Wrapper[],
  { onCycle, onUnregister }: StoreObserver<Wrapper>,
): Subscription {
  const remaining = new Set(stores);

  function dropUnregistered(): void {
    for (const store of remaining) {
      if (originOf(store)) continue;
      remaining.delete(store);
      if (!remaining.size) subscription.off();
      try {
        onUnregister?.(store);
      } catch (error) {
        dispatcher.report(store.id, error);
      }
    }
  }

  const subscription =
    dispatcher instanceof Dispatcher
      ? observeOwnStores(dispatcher, remaining, { onRecord: onCycle, onUnregister: dropUnregistered })
      : (dispatcher as Dispatcher).observe((record) => {
          dropUnregistered();
          if (involves(record, remaining)) onCycle(record);
        });
  return subscription;
}

/** For each dispatcher, how many observers its stores have, and the one selector that finds them. */
const selections = /* @__PURE__ */ new WeakMap<Dispatcher, { count: number; subscription: Subscription }>();

function observeOwnStores(dispatcher: Dispatcher, wrappers: ReadonlySet<object>, observer: Observer): Subscription {
  const selection = selections.get(dispatcher) ?? { count: 0, subscription: dispatcher.addObservers(observersIn) };
  selections.set(dispatcher, selection);
  selection.count++;
  for (const wrapper of wrappers) (storeOf(wrapper).observers ??= new Set()).add(observer);
  return {
    off() {
      if (observer.isOff) return;
      observer.isOff = true;
      for (const wrapper of wrappers) storeOf(wrapper).observers?.delete(observer);
      if (--selection.count) return;
      selection.subscription.off();
      selections.delete(dispatcher);
    },
  };
}

function observersIn(cycle: Cycle): Observer[] {
  const { engine, cause } = cycle;
  const participants = cause.steps?.flatMap(([step]) => routesFor(engine, step)) ?? turnsOf(cycle);
  const takenBack = cause.takesBack?.flatMap((record) => record.stores) ?? [];
  const stores = [...participants.map(({ store }) => store), ...takenBack.map(({ id }) => engine.storesById.get(id))];
  return [...new Set(stores.flatMap((store) => [...(store?.observers ?? [])]))];
}
