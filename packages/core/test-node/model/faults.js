// Faults to plant. Each wraps the public API, so that it holds however the source is arranged.
import { Dispatcher, createRegisterStore } from "lumenflux";

const mapValues = (object, map) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));

/**
 * The library, with a fault if one is given. A fault may change the dispatcher's `options`, the `dispatcher`, each
 * `wrapper`, a handler's `context` (its `this`) or its `For`, or stand around each `handler`.
 */
export const libraryWith = (fault) => (options) => {
  const [dispatcher, registerStore] = createRegisterStore(new Dispatcher(fault?.options?.(options) ?? options));
  if (!fault) return [dispatcher, registerStore];

  const spoil = (handler) =>
    function (payload, For) {
      const context = {
        getState: () => this.getState(),
        nextState: (...words) => this.nextState(...words),
        sendAction: (...words) => this.sendAction(...words),
        ...fault.context?.(this, dispatcher),
      };
      const call = () => handler.call(context, payload, fault.For?.(For) ?? For);
      return fault.handler ? fault.handler(call, this, dispatcher) : call();
    };
  const register = ({ actions, dispatchHandler, ...rest }) => {
    const handlers = { actions: mapValues(actions, spoil), dispatchHandler: dispatchHandler && spoil(dispatchHandler) };
    const wrapper = registerStore({ ...rest, ...handlers });
    return { ...wrapper, ...fault.wrapper?.(wrapper, dispatcher) };
  };
  fault.dispatcher?.(dispatcher);
  return [dispatcher, register];
};

/** Like `then`, but leaves a synchronous handler synchronous. */
function after(call, onValue, onError = (error) => Promise.reject(error)) {
  let result;
  try {
    result = call();
  } catch (error) {
    return onError(error);
  }
  return result instanceof Promise ? result.then(onValue, onError) : onValue(result);
}

const keep = (value) => value;

/** Each with the rule that must catch it. */
export const faults = {
  "an action can be overtaken": {
    rule: "order",
    wrapper: ({ actions }) => ({
      actions: mapValues(actions, (send) => (payload) => queueMicrotask(() => send(payload))),
    }),
  },
  "this.sendAction loses its action": { rule: "no lost action", context: () => ({ sendAction() {} }) },
  "what a failed cycle sent still runs": {
    rule: "no surplus handler",
    context: (_, dispatcher) => ({ sendAction: (type, payload) => dispatcher.dispatch({ type, ...payload }) }),
  },
  "a throwing handler rolls nothing back": {
    rule: "all or nothing",
    handler: (call, { id }, dispatcher) => after(call, keep, (error) => dispatcher.report(id, error)),
  },
  "views see uncommitted state": {
    rule: "no torn read",
    wrapper: (wrapper) => ({ getSnapshot: () => wrapper.getSnapshot() && wrapper.getState() }),
  },
  "For waits for its first store only": { rule: "all or nothing", For: (For) => (first) => For(first) },
  "a circular wait hangs": {
    rule: "no hang",
    For:
      (For) =>
      (...stores) =>
        For(...stores).catch((error) =>
          /circle|circular/.test(error.message) ? new Promise(() => {}) : Promise.reject(error),
        ),
  },
  "a failed action is an unhandled rejection": {
    rule: "no unhandled rejection",
    wrapper: (wrapper) => ({
      actions: mapValues(wrapper.actions, (_, name) => (payload) => void wrapper.dispatch(name, payload).then(keep)),
    }),
  },
  "the timeout is ignored": { rule: "all or nothing", options: () => ({}) },
  "the timeout comes a millisecond early": {
    rule: "(errors|all or nothing|order|no torn read)",
    options: ({ timeout }) => (timeout ? { timeout: timeout - 1 } : {}),
  },
  "a synchronous handler commits later": { rule: "synchronous", handler: async (call) => call() },
  "null fires All": { rule: "notifications", handler: (call) => after(call, (value) => value ?? undefined) },
  "off() takes effect a moment late": {
    rule: "notifications",
    wrapper: ({ subscribeTo }) => ({
      subscribeTo: mapValues(subscribeTo, (subscribe) => (callback) => {
        const subscription = subscribe(callback);
        return { off: () => queueMicrotask(() => subscription.off()) };
      }),
    }),
  },
  "unregister() does nothing": { rule: "(no surplus handler|registered stores)", wrapper: () => ({ unregister() {} }) },
  "errors name the wrong store": {
    rule: "errors",
    dispatcher(dispatcher) {
      const onError = dispatcher.onError.bind(dispatcher);
      dispatcher.onError = (handler) => onError(({ error }) => handler({ owner: "store0", error }));
    },
  },
};
