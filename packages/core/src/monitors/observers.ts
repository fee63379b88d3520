// Gives observers the records of cycles. All observers of an engine get the same record objects.
import type { Cycle, CycleHooks, Engine, Observer } from "../engine/model.js";
import type { Subscription } from "../types/source.js";
import { addMonitor } from "./attach.js";
import { recordCycle, startOf } from "./record.js";

/** Returns the function that adds an observer. They share one monitor, which is attached only while there are any. */
export function createObservers(engine: Engine): (observer: Observer) => Subscription {
  const observers = new Set<Observer>();
  let attached: Subscription | undefined;

  function monitor(cycle: Cycle): CycleHooks {
    const present = [...observers].filter(({ wantsCycle }) => wantsCycle?.(cycle) ?? true);
    if (!present.length) return {};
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
    const hooks = recordCycle(cycle, { ...begun }, (record) => {
      cycle.cause.tellSender?.(record);
      tell(({ onRecord }) => onRecord(record));
    });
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
