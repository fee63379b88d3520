import { Signal } from "signal-polyfill";
import { setup as setupCore } from "../../core/test/setup.js";

/** Two counters that `add` changes together, unless it is given a negative amount, for which the second throws. */
export function setup() {
  const { counter, ...rest } = setupCore();
  const first = counter("first");
  const second = counter("second", {
    actions: {
      add(amount = 1) {
        if (amount < 0) throw new Error("Refused");
        this.nextState(this.getState() + amount);
      },
    },
  });
  return { ...rest, counter, first, second };
}

/** Watches a signal and reads it, as an effect does. `notified` counts the watcher's calls. */
export function watching(signal) {
  const state = { notified: 0, stop: () => watcher.unwatch(signal) };
  const watcher = new Signal.subtle.Watcher(() => {
    state.notified++;
    watcher.watch();
  });
  watcher.watch(signal);
  signal.get();
  return state;
}

/** A user's own source, which tells of a change through its subscribers alone. */
export function ownSource(value) {
  const callbacks = new Set();
  return {
    callbacks,
    getSnapshot: () => value,
    subscribeTo: {
      All(callback) {
        callbacks.add(callback);
        return { off: () => callbacks.delete(callback) };
      },
    },
    set(next) {
      value = next;
      for (const callback of callbacks) callback(next);
    },
  };
}
