import { type Dispatcher, dispatcher as defaultDispatcher } from "lumenflux";
import {
  type ContextCallback,
  type ContextEvent,
  dispatcherContext,
  lookUp,
  scopedCallbacks,
  subscribe,
} from "./context.js";
import { withCode } from "./errors.js";
import type { Controller, Host } from "./types.js";

/** Connected consumers that no provider has answered. One that is answered hears of nearer providers from its own. */
const unanswered = /* @__PURE__ */ new Set<Consumer>();

function onProvider(event: Event): void {
  if ((event as ContextEvent).context === dispatcherContext) for (const consumer of [...unanswered]) consumer.ask();
}

/** Follows the nearest provider of a host. */
class Consumer implements Controller {
  readonly #host: Host & Element;
  #provided: Dispatcher | undefined;
  /** The dispatcher that the host has been updated for. A read while it is detached does not count. */
  #announced: Dispatcher | undefined;
  #unsubscribe: (() => void) | undefined;
  #connected = false;

  constructor(host: Host & Element) {
    this.#host = host;
    scopedCallbacks.add(this.#onAnswer);
    host.addController(this);
  }

  get dispatcher(): Dispatcher {
    // On the server, and before hydration, an element is read without having been connected.
    if (!this.#connected) this.#provided = lookUp(this.#host) ?? this.#provided;
    return this.#provided ?? defaultDispatcher;
  }

  hostConnected(): void {
    // The server's stand-in elements are never disconnected, so they must not subscribe.
    if (!this.#host.isConnected) return;
    this.#connected = true;
    unanswered.add(this);
    this.#host.ownerDocument.addEventListener("context-provider", onProvider);
    this.ask();
    if (unanswered.has(this)) this.#use(undefined);
  }

  hostDisconnected(): void {
    this.#connected = false;
    unanswered.delete(this);
    this.#unsubscribe?.();
    this.#unsubscribe = undefined;
  }

  ask(): void {
    subscribe(this.#host, this.#onAnswer);
  }

  readonly #onAnswer: ContextCallback = (dispatcher, unsubscribe) => {
    // A `ContextRoot` may repeat an old request for an element that has been removed since.
    if (!this.#connected) return unsubscribe?.();
    if (unsubscribe !== this.#unsubscribe) this.#unsubscribe?.();
    this.#unsubscribe = unsubscribe;
    unanswered.delete(this);
    this.#use(dispatcher);
  };

  #use(dispatcher: Dispatcher | undefined): void {
    this.#provided = dispatcher;
    if (dispatcher === this.#announced) return;
    this.#announced = dispatcher;
    this.#host.requestUpdate();
  }
}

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
  const consumer = new Consumer(host);
  if (typeof target !== "function") return () => target.in(consumer.dispatcher);

  let made: { dispatcher: Dispatcher; result: Result } | undefined;
  return () => {
    const { dispatcher } = consumer;
    if (made?.dispatcher !== dispatcher) made = { dispatcher, result: target(dispatcher) };
    return made.result;
  };
}
