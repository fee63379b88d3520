// The library as a run sees it. A fault wraps the public API, so that it holds however the source is arranged.
import { Dispatcher, createRegisterStore, defineAction, dispatcher as defaultDispatcher, transaction } from "lumenflux";

export const mapValues = (object, map) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));

/** Like `then`, but leaves a synchronous handler synchronous. */
export function after(call, onValue, onError = (error) => Promise.reject(error)) {
  let result;
  try {
    result = call();
  } catch (error) {
    return onError(error);
  }
  return result instanceof Promise ? result.then(onValue, onError) : onValue(result);
}

/**
 * The library, with a fault if one is given. A fault may change the dispatcher's `options`, the `dispatcher`, the
 * `library`'s functions, each `definition` and `wrapper`, a handler's `context` (its `this`) or its `For`, or stand
 * around each `handler`. A fault that keeps notes has a function, `create`, that makes these afresh for each run.
 */
export const libraryWith = (plan) => (options) => {
  const fault = plan?.create?.() ?? plan;
  const [dispatcher, registerStore] = createRegisterStore(new Dispatcher(fault?.options?.(options) ?? options));
  const library = { dispatcher, defaultDispatcher, registerStore, defineAction, transaction };
  if (!fault) return library;

  /** A helper that a fault has replaced must still refer to its action. */
  const originals = new Map();
  const original = (helper) => (Array.isArray(helper) ? helper.map(original) : (originals.get(helper) ?? helper));

  const spoil = (handler, name) =>
    function (payload, For) {
      const context = {
        getState: () => this.getState(),
        nextState: (...words) => this.nextState(...words),
        sendAction: (target, payload) => this.sendAction(original(target), payload),
        ...fault.context?.(this, dispatcher),
      };
      const about = { id: this.id, name, payload, dispatcher };
      const call = () => handler.call(context, payload, fault.For?.(For, about) ?? For);
      return fault.handler ? fault.handler(call, about) : call();
    };

  function register(definition) {
    const { actions, dispatchHandler, follows, ...rest } = { ...definition, ...fault.definition?.(definition) };
    const wrapper = registerStore({
      ...rest,
      actions: mapValues(actions, spoil),
      dispatchHandler: dispatchHandler && spoil(dispatchHandler),
      follows: mapValues(follows, original),
    });
    const spoiled = { ...wrapper, ...fault.wrapper?.(wrapper, dispatcher) };
    for (const [name, helper] of Object.entries(wrapper.actions)) originals.set(spoiled.actions[name], helper);
    return spoiled;
  }

  fault.dispatcher?.(dispatcher);
  return { ...library, registerStore: register, ...fault.library?.(library) };
};
