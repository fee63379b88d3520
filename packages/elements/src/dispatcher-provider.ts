import { Dispatcher } from "lumenflux";
import {
  type ContextCallback,
  type ContextEvent,
  announce,
  dispatcherContext,
  isScoped,
  subscribe,
  targetOf,
} from "./context.js";
import { noteProvider } from "./server-scope.js";
import type { Host } from "./types.js";

/**
 * Hands a dispatcher to an element and everything inside it, where `scoped` finds it. The host may be any element.
 * Consumers that are already there move to the new provider as soon as it is connected. Give a host one provider.
 * Stopping the `context-request` event does not hide it: to set a subtree apart, give that a provider of its own.
 *
 * @example
 * ```ts
 * import { LitElement, html } from "lit";
 * import { DispatcherProvider } from "lumenflux/lit";
 *
 * class ShopWidget extends LitElement {
 *   readonly scope = new DispatcherProvider(this);
 *   override render() {
 *     return html`<slot></slot>`;
 *   }
 * }
 * ```
 */
export class DispatcherProvider {
  readonly #host: EventTarget;
  readonly #consumers = new Map<ContextCallback, { element: EventTarget; unsubscribe: () => void }>();
  #dispatcher: Dispatcher;

  /** @param dispatcher - A new one by default. */
  constructor(host: EventTarget & Partial<Host>, dispatcher: Dispatcher = new Dispatcher()) {
    this.#host = host;
    this.#dispatcher = dispatcher;
    noteProvider(host);
    host.addEventListener("context-request", (event) => this.#onRequest(event as ContextEvent));
    host.addEventListener("context-provider", (event) => this.#onProvider(event as ContextEvent));
    // A slot inside brings elements under this provider without connecting them.
    host.addEventListener("slotchange", () => announce(host), true);
    host.addController?.({ hostConnected: () => announce(host) });
    // A host that is upgraded in place may put off its `hostConnected`, as Lit does until it hydrates.
    if (!host.addController || (host as Partial<Node>).isConnected) announce(host);
  }

  /** The dispatcher provided. Setting it moves every consumer to the new one's stores. */
  get dispatcher(): Dispatcher {
    return this.#dispatcher;
  }

  set dispatcher(dispatcher: Dispatcher) {
    this.#dispatcher = dispatcher;
    for (const [callback, { unsubscribe }] of this.#consumers) callback(dispatcher, unsubscribe);
  }

  #onRequest(event: ContextEvent): void {
    const { context, callback } = event;
    if (context !== dispatcherContext) return;
    const element = targetOf(event);
    if (element === this.#host && !isScoped(callback)) return;
    event.stopImmediatePropagation();
    if (!event.subscribe) return callback(this.#dispatcher);

    // A consumer takes a different `unsubscribe` to mean a different provider, so it has to stay the same.
    const unsubscribe = this.#consumers.get(callback)?.unsubscribe ?? (() => void this.#consumers.delete(callback));
    this.#consumers.set(callback, { element, unsubscribe });
    callback(this.#dispatcher, unsubscribe);
  }

  /** A provider has appeared below this one, and may now be the nearest for some consumers. */
  #onProvider(event: ContextEvent): void {
    if (event.context !== dispatcherContext || targetOf(event) === this.#host) return;
    event.stopPropagation();
    for (const [callback, { element }] of [...this.#consumers]) subscribe(element, callback);
  }
}
