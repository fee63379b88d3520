import type { Dispatcher } from "lumenflux";
import { Consumer } from "./consumer.js";
import { withCode } from "./errors.js";
import type { Host } from "./types.js";

/**
 * Returns a function that gives a store on the dispatcher of the host's nearest provider, or on the default
 * dispatcher if there is none. The host updates when that dispatcher changes. Call `scoped` once, as a field.
 *
 * @param target - A `defineStore` result, or a function that makes anything else from a dispatcher, such as a derived
 * value or an effect. The function runs again only when the dispatcher changes.
 *
 * @example
 * ```ts
 * import { LitElement, html } from "lit";
 * import { defineStore } from "lumenflux";
 * import { StoreController, scoped } from "lumenflux/lit";
 *
 * const counter = defineStore({ id: "counter", init: () => 0, actions: {} });
 *
 * class CounterView extends LitElement {
 *   #counter = new StoreController(this, scoped(this, counter));
 *   override render() {
 *     return html`${this.#counter.value}`;
 *   }
 * }
 * ```
 */
export function scoped<Result>(
  host: Host & Element,
  target: { in(dispatcher: Dispatcher): Result } | ((dispatcher: Dispatcher) => Result),
  // Without `NoInfer`, the compiler would check a controller's `events` before it has resolved this call.
): NoInfer<() => Result> {
  if (!target || "getSnapshot" in target) {
    const message = "scoped() takes a defineStore() result, or a function of a dispatcher, not a registered store";
    throw withCode("not-scopable", new TypeError(message));
  }
  const consumer = new Consumer(host, () => host.requestUpdate());
  if (typeof target !== "function") return () => target.in(consumer.dispatcher);

  let made: { dispatcher: Dispatcher; result: Result } | undefined;
  return () => {
    const { dispatcher } = consumer;
    if (made?.dispatcher !== dispatcher) made = { dispatcher, result: target(dispatcher) };
    return made.result;
  };
}
