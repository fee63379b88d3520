// Gives observers the records of cycles. All observers of an engine share one monitor, and so the same record objects.
import type { Cycle, CycleHooks, Engine, Observer } from "../engine/model.js";
import type { Subscription } from "../types/source.js";
import { addMonitor } from "./attach.js";
import { recordCycle, startOf } from "./record.js";

/** Is called as a cycle starts, and gives the observers that follow that cycle. */
export type SelectObservers = (cycle: Cycle) => Observer[];

/** Returns the function that adds observers. The monitor is attached only while there are any. */
export function createObservers(engine: Engine): (select: SelectObservers) => Subscription {
  const selectors = new Set<SelectObservers>();
  let attached: Subscription | undefined;

  function monitor(cycle: Cycle): CycleHooks {
    const observers = [...selectors].flatMap((select) => select(cycle));
    if (!observers.length) return {};
    function tell(call: (observer: Observer) => void): void {
      for (const observer of observers) {
        try {
          if (!observer.isOff) call(observer);
        } catch (error) {
          engine.reportError("dispatcher", error);
        }
      }
    }
    const begun = startOf(cycle);
    const hooks = recordCycle(cycle, { ...begun }, (record) => {
      cycle.cause.onRecord?.(record);
      tell(({ onRecord }) => onRecord(record));
    });
    tell(({ onStart }) => onStart?.(begun));
    return hooks;
  }

  return (select) => {
    if (!selectors.size) attached = addMonitor(engine, monitor);
    selectors.add(select);
    return {
      off() {
        if (selectors.delete(select) && !selectors.size) attached?.off();
      },
    };
  };
}
