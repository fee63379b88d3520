// Faults to plant in the cycle of one action.
import { after, mapValues } from "./library.js";

const keep = (value) => value;

/** Each with the rule that must catch it. */
export const cycleFaults = {
  "an action can be overtaken": {
    rule: "order",
    wrapper: ({ actions }) => ({
      actions: mapValues(actions, (send) => (payload) => queueMicrotask(() => send(payload))),
    }),
  },
  "this.sendAction loses its action": { rule: "no lost action", context: () => ({ sendAction() {} }) },
  "what a failed cycle sent still runs": {
    rule: "no surplus handler",
    context: (context, dispatcher) => ({
      sendAction: (type, payload) =>
        typeof type === "string" ? dispatcher.dispatch({ type, ...payload }) : context.sendAction(type, payload),
    }),
  },
  "a throwing handler rolls nothing back": {
    rule: "all or nothing",
    handler: (call, { id, dispatcher }) => after(call, keep, (error) => dispatcher.report(id, error)),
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
          error.code === "circular-wait" ? new Promise(() => {}) : Promise.reject(error),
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
    rule: ["errors", "all or nothing", "order", "no torn read"],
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
  "unregister() does nothing": {
    rule: ["no surplus handler", "registered stores"],
    wrapper: () => ({ unregister() {} }),
  },
  "errors name the wrong store": {
    rule: "errors",
    dispatcher(dispatcher) {
      const onError = dispatcher.onError.bind(dispatcher);
      dispatcher.onError = (handler) => onError(({ error }) => handler({ owner: "store0", error }));
    },
  },
};
