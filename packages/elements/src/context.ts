// The Web Components Community Group's context protocol. It is spoken here so that @lit/context stays optional.
import type { Dispatcher } from "lumenflux";

/**
 * The context under which a dispatcher is handed down the DOM. `DispatcherProvider` and `scoped` use it themselves;
 * you need it only to provide or consume a dispatcher with `@lit/context` or another library of that protocol.
 *
 * @example
 * ```ts
 * import { ContextProvider } from "@lit/context";
 * import { Dispatcher } from "lumenflux";
 * import { dispatcherContext } from "lumenflux/lit";
 *
 * new ContextProvider(document.body, { context: dispatcherContext, initialValue: new Dispatcher() });
 * ```
 */
export const dispatcherContext = /* @__PURE__ */ Symbol.for("lumenflux.dispatcher") as symbol & {
  __context__: Dispatcher;
};

/** A provider of another library may have no value yet. */
export type ContextCallback = (dispatcher: Dispatcher | undefined, unsubscribe?: () => void) => void;

export interface ContextEvent extends Event {
  context?: unknown;
  /** Where the event began, which `target` does not tell outside that element's shadow root. */
  contextTarget?: EventTarget;
  callback: ContextCallback;
  subscribe?: boolean;
}

/** The callbacks of `scoped`. Unlike other consumers, they are also answered by a provider on their own host. */
export const scopedCallbacks = /* @__PURE__ */ new WeakSet<ContextCallback>();

function send(type: string, contextTarget: EventTarget, fields?: object): void {
  const event = new Event(type, { bubbles: true, composed: true });
  contextTarget.dispatchEvent(Object.assign(event, { context: dispatcherContext, contextTarget }, fields));
}

/** Asks the nearest provider, which calls back at once. With `subscribe`, it calls again on each change. */
export function request(consumer: EventTarget, callback: ContextCallback, subscribe: boolean): void {
  send("context-request", consumer, { callback, subscribe });
}

/** Says that there is a new provider, so that consumers below it ask again. */
export function announce(provider: EventTarget): void {
  send("context-provider", provider);
}

export const originOf = (event: ContextEvent): EventTarget => event.contextTarget ?? event.composedPath()[0]!;
