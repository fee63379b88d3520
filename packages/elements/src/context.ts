// The Web Components Community Group's context protocol. It is spoken here so that @lit/context stays optional.
import type { Dispatcher } from "lumenflux";
import { ignore } from "../../common/dist/values.js";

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

/**
 * Marks the callbacks of `scoped`, in any copy of Lumenflux. Unlike other consumers, they are also answered by a
 * provider on their own host.
 */
const SCOPED = /* @__PURE__ */ Symbol.for("lumenflux.scoped");

export const markScoped = (callback: ContextCallback): ContextCallback => Object.assign(callback, { [SCOPED]: true });

export const isScoped = (callback: ContextCallback): boolean => SCOPED in callback;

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

/** A request that only `endRequest` can stop, so that a listener which does not answer it cannot hide a provider. */
export function createRequest(consumer: EventTarget, callback: ContextCallback, subscribe: boolean): Event {
  const fields = { callback, subscribe, stopPropagation: ignore, stopImmediatePropagation: ignore };
  const request = createEvent("context-request", consumer, fields);
  return Object.defineProperty(request, "cancelBubble", { value: false, writable: true });
}

export function endRequest(request: Event): void {
  Event.prototype.stopImmediatePropagation.call(request);
}

/** The dispatcher of the nearest provider, if there is one. A provider of `skipped` does not count. */
export function lookUp(consumer: EventTarget, skipped: Dispatcher | undefined): Dispatcher | undefined {
  let found: Dispatcher | undefined;
  for (let from: EventTarget | undefined = consumer; from && !found;) {
    const callback = markScoped((dispatcher) => {
      if (skipped && dispatcher === skipped) return;
      found = dispatcher;
      endRequest(event);
    });
    const event = createRequest(consumer, callback, false);
    // Old stand-in elements of Lit's server have no events.
    if (!from.dispatchEvent) break;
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

export const targetOf = (event: ContextEvent): EventTarget => event.contextTarget ?? event.composedPath()[0]!;
