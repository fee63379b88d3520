import type { CycleHooks, Engine, Monitor } from "../engine/model.js";
import type { Subscription } from "../types/source.js";

const monitorsOf = /* @__PURE__ */ new WeakMap<Engine, Set<Monitor>>();

/**
 * Lets a monitor follow each cycle that starts from now on. Monitors are called in the order in which they were added.
 * The engine sees them as one, so with none a cycle has no list to go through.
 */
export function addMonitor(engine: Engine, monitor: Monitor): Subscription {
  const monitors = monitorsOf.get(engine) ?? new Set();
  monitorsOf.set(engine, monitors.add(monitor));
  engine.onCycle = combine([...monitors]);
  return {
    off() {
      monitors.delete(monitor);
      engine.onCycle = combine([...monitors]);
    },
  };
}

function combine(monitors: Monitor[]): Monitor | undefined {
  if (monitors.length < 2) return monitors[0];
  return (cycle): Required<CycleHooks> => {
    const all = monitors.map((monitor) => monitor(cycle));
    return {
      stepStarted: () => all.forEach((hooks) => hooks.stepStarted?.()),
      turnStarted: (turn) => all.forEach((hooks) => hooks.turnStarted?.(turn)),
      turnWaits: (turn, ids, wait) => all.forEach((hooks) => hooks.turnWaits?.(turn, ids, wait)),
      turnEnded: (turn) => all.forEach((hooks) => hooks.turnEnded?.(turn)),
      cyclePaused: () => all.forEach((hooks) => hooks.cyclePaused?.()),
      cycleEnded: () => all.forEach((hooks) => hooks.cycleEnded?.()),
    };
  };
}
