import type { Source } from "lumenflux";
import type { Signal } from "signal-polyfill";
import { listenForChanges } from "./changes.js";
import { invalidArgument } from "./errors.js";
import { SourceSignal } from "./source-signal.js";

const signals = /* @__PURE__ */ new WeakMap<Source, Signal.Computed<unknown>>();

/**
 * A read-only standard signal of a store, or of any other source. It subscribes only while it is watched, and never
 * shows half of an action. The same source gives the same signal, so a `render` may call this.
 *
 * @example
 * ```ts
 * import { registerStore } from "lumenflux";
 * import { toSignal } from "lumenflux/signals";
 * import { Signal } from "signal-polyfill";
 *
 * const cart = registerStore({ init: () => ["Sencha"], actions: {} });
 * const count = new Signal.Computed(() => toSignal(cart).get().length);
 * count.get(); // 1
 * ```
 */
export function toSignal<Value>(source: Source<Value>): Signal.Computed<Value> {
  if (!signals.has(source)) {
    if (typeof source?.getSnapshot !== "function" || typeof source.subscribeTo?.All !== "function") {
      throw invalidArgument("toSignal() takes a source, such as a store. For a defined store, pass store.in(scope)");
    }
    listenForChanges();
    signals.set(source, new SourceSignal(source));
  }
  return signals.get(source) as Signal.Computed<Value>;
}
