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

const createEvent = (type: string, contextTarget: EventTarget, fields?: object): Event =>
  Object.assign(
    new Event(type, { bubbles: true, composed: true }),
    { context: dispatcherContext, contextTarget },
    fields,
  );

/** Asks the nearest provider, which calls back at once and again on each change. */
export function subscribe(consumer: EventTarget, callback: ContextCallback): void {
  consumer.dispatchEvent(createEvent("context-request", consumer, { callback, subscribe: true }));
}

/** The dispatcher of the nearest provider, if there is one. */
export function lookUp(consumer: EventTarget): Dispatcher | undefined {
  let found: Dispatcher | undefined;
  const callback: ContextCallback = (dispatcher) => (found = dispatcher);
  scopedCallbacks.add(callback);
  for (let from: EventTarget | undefined = consumer; from && !found;) {
    const event = createEvent("context-request", consumer, { callback, subscribe: false });
    from.dispatchEvent(event);
    // Lit's server attaches no shadow roots by default, so there an event ends at the top of its own template. Its
    // path still tells whose template that is. In a browser the path is empty by now.
    const path: (EventTarget & { __host?: EventTarget })[] = event.composedPath();
    from = path.map((node) => node.__host).find((host) => host && !path.includes(host));
  }
  return found;
}

/** Says that there is a new provider, so that consumers below it ask again. */
export function announce(provider: EventTarget): void {
  provider.dispatchEvent(createEvent("context-provider", provider));
}

export const originOf = (event: ContextEvent): EventTarget => event.contextTarget ?? event.composedPath()[0]!;
