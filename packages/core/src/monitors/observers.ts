import type { Cycle, CycleHooks, Engine } from "../engine/model.js";
import type { CycleRecord, CycleStart, Observed } from "../types/record.js";
import type { Subscription } from "../types/source.js";
import { addMonitor } from "./attach.js";
import { recordCycle, startOf } from "./record.js";

export interface Observer {
  onRecord: (record: Observed<CycleRecord>) => void;
  onStart: ((cycle: Observed<CycleStart>) => void) | undefined;
}

/** Returns the function that adds an observer. They share one monitor, which is attached only while there are any. */
export function createObservers(engine: Engine): (observer: Observer) => Subscription {
  const observers = new Set<Observer>();
  let attached: Subscription | undefined;

  function monitor(cycle: Cycle): CycleHooks {
    const present = [...observers];
    function tell(call: (observer: Observer) => void): void {
      for (const observer of present) {
        try {
          if (observers.has(observer)) call(observer);
        } catch (error) {
          engine.reportError("dispatcher", error);
        }
      }
    }
    const begun = startOf(cycle);
    const hooks = recordCycle(cycle, { ...begun }, (record) => tell(({ onRecord }) => onRecord(record)));
    tell(({ onStart }) => onStart?.(begun));
    return hooks;
  }

  return (observer) => {
    if (!observers.size) attached = addMonitor(engine, monitor);
    observers.add(observer);
    return {
      off() {
        if (observers.delete(observer) && !observers.size) attached?.off();
      },
    };
  };
}
