// Faults to plant in `follows`, `defineAction` and `this.sendAction(helper)`.
import { after, mapValues } from "./library.js";

/** Each with the rule that must catch it. */
export const referenceFaults = {
  "a follower does not run": { rule: "no lost action", definition: () => ({ follows: {} }) },
  "only the first helper of an array is followed": {
    rule: "no lost action",
    definition: ({ follows }) => ({ follows: mapValues(follows, (helpers) => [helpers].flat()[0]) }),
  },
  "a follower runs before the followed store": {
    rule: "a follower runs after the followed store",
    create() {
      const followed = new Set();
      const helpersById = new Map();
      return {
        definition({ follows }) {
          for (const helper of Object.values(follows).flat()) followed.add(helper);
        },
        wrapper: ({ id, actions }) => void helpersById.set(id, actions),
        handler: (call, { id, name }) =>
          followed.has(helpersById.get(id)[name]) ? Promise.resolve().then(call) : call(),
      };
    },
  },
  "follows keys run in reverse": {
    rule: "a store's handlers run one after the other",
    definition: ({ follows }) => ({ follows: Object.fromEntries(Object.entries(follows).reverse()) }),
  },
  "a following handler's events are lost": {
    rule: "notifications",
    handler: (call, { name }) => (name === "follower" ? after(call, () => null) : call()),
  },
  "local actions are shared by name": { rule: "no surplus handler", definition: () => ({ localActions: false }) },
  "in() sends on the default dispatcher": {
    rule: "no lost action",
    library: ({ defineAction }) => ({
      defineAction(type) {
        const action = defineAction(type);
        return Object.assign(action, { in: () => action });
      },
    }),
  },
  "sendAction(helper) survives a rollback": {
    rule: "no surplus handler",
    context: (context, dispatcher) => ({
      sendAction: (target, payload) =>
        typeof target === "string" ? context.sendAction(target, payload) : (target.in?.(dispatcher) ?? target)(payload),
    }),
  },
};
