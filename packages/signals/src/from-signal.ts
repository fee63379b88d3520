import type { Source, Subscription } from "lumenflux";
import { Signal } from "signal-polyfill";
import { invalidArgument } from "./errors.js";
import { type Reading, isSame, read, valueOf } from "./reading.js";
import { SourceSignal } from "./source-signal.js";

type AnySignal<Value> = Signal.State<Value> | Signal.Computed<Value>;

const sources = /* @__PURE__ */ new WeakMap<object, Source>();

/** Only `toSignal` comes to depend on the signal. A view would otherwise render for changes that it has not selected. */
const snapshotOf = <Value>(signal: AnySignal<Value>): Value =>
  Signal.subtle.currentComputed() instanceof SourceSignal ? signal.get() : Signal.subtle.untrack(() => signal.get());

function follow<Value>(signal: AnySignal<Value>, callback: (value: Value) => void): Subscription {
  const readNow = (): Reading<Value> => read(() => Signal.subtle.untrack(() => signal.get()));
  // A watcher's callback may read no signal.
  const watcher = new Signal.subtle.Watcher(() => queueMicrotask(tell));
  let isOn = true;
  let told = readNow();
  watcher.watch(signal);

  function tell(): void {
    if (!isOn) return;
    watcher.watch();
    const now = readNow();
    if (isSame(now, told)) return;
    told = now;
    callback(valueOf(now));
  }

  return {
    off() {
      isOn = false;
      watcher.unwatch(signal);
    },
  };
}

/**
 * A source of a standard signal, for `derive`, `StoreController` or `useStore`. Its snapshot is always current.
 * Subscribers run in a microtask, once for all the writes before it. The same signal gives the same source.
 *
 * @example
 * ```ts
 * import { derive, registerStore } from "lumenflux";
 * import { fromSignal } from "lumenflux/signals";
 * import { Signal } from "signal-polyfill";
 *
 * const price = registerStore({ init: () => 4, actions: {} });
 * const amount = new Signal.State(3);
 * const total = derive([price, fromSignal(amount)], (price, amount) => price * amount);
 * total.getSnapshot(); // 12
 * ```
 */
export function fromSignal<Value>(signal: Signal.State<Value> | Signal.Computed<Value>): Source<Value> {
  if (!sources.has(signal)) {
    if (!(signal instanceof Signal.State || signal instanceof Signal.Computed)) {
      throw invalidArgument(
        "fromSignal() takes a Signal.State or a Signal.Computed. If this is one, signal-polyfill is installed twice",
      );
    }
    sources.set(signal, {
      getSnapshot: () => snapshotOf(signal),
      subscribeTo: { All: (callback) => follow(signal, callback) },
    });
  }
  return sources.get(signal) as Source<Value>;
}
