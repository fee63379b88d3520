import { Dispatcher } from "lumenflux";
import { Consumer } from "../consumer.js";
import { withCode } from "../errors.js";
import { isStandIn } from "../server-scope.js";
import type { Host } from "../types.js";
import { hydrateWithHost } from "./hydration.js";
import { linkResets } from "./resets.js";

/** Nothing else refers strongly to an element's dispatcher, so that and its stores are collected with the element. */
const dispatchers = /* @__PURE__ */ new WeakMap<Element, Dispatcher>();

function createDispatcher(host: Host & Element): Dispatcher {
  const own = new Dispatcher();
  // A server's element is never reset, and cannot look for a provider in its constructor.
  const resetWith = isStandIn(host) ? undefined : linkResets(own);
  // The host may hand its own dispatcher down to its children, and must not report to that.
  const outer = new Consumer(host, (dispatcher) => resetWith?.(dispatcher), own);
  resetWith?.(outer.dispatcher);
  own.onError(({ owner, error }) => outer.dispatcher.report(owner, error));
  return own;
}

/**
 * Returns an element's own copy of a defined store, which is collected with the element. The same host and definition
 * always give the same store, and all stores of one host share a dispatcher.
 *
 * Its errors go to the `onError` of the dispatcher that `scoped` would find, and that dispatcher's `reset` resets it.
 *
 * @example
 * ```ts
 * import { LitElement, html } from "lit";
 * import { defineStore } from "lumenflux";
 * import { StoreController, local } from "lumenflux/lit";
 *
 * const counter = defineStore({ id: "counter", init: () => 0, actions: {} });
 *
 * class CounterView extends LitElement {
 *   #counter = new StoreController(this, local(this, counter));
 *   override render() {
 *     return html`${this.#counter.value}`;
 *   }
 * }
 * ```
 */
export function local<Store extends object>(
  host: Host & Element,
  defined: { in(dispatcher: Dispatcher): Store },
  // Without `NoInfer`, the compiler would check a controller's `events` before it has resolved this call.
): NoInfer<Store> {
  if (typeof host?.addController !== "function" || typeof defined?.in !== "function") {
    const message =
      "local() takes a LitElement or a ControllerHost, and a defineStore() result, not a registered store";
    throw withCode("not-scopable", new TypeError(message));
  }
  if (!dispatchers.has(host)) dispatchers.set(host, createDispatcher(host));
  const store = defined.in(dispatchers.get(host)!);
  hydrateWithHost(store, host);
  return store;
}
