// Each names the rule that must be broken once its fault is planted. `library.js` says what `plant` may return.
import { rules } from "./rules.js";
import { applyTo, opposites, tryTo } from "./todos.js";

const pendingIn = ({ outbox }) => outbox.getSnapshot().pending;
const confirmedIn = ({ stores: [todos, total] }) => ({ todos: todos.getState(), total: total.getState() });
const withApplied = (data, mutations) => mutations.reduce((data, mutation) => tryTo(data, mutation) ?? data, data);

/** Replaces each mutation's `send` by `around(send, input, context)`. */
const aroundSend =
  (around) =>
  ({ send }) => ({ send: (input, context) => around(send, input, context) });

/** A call keeps an id that the server has replaced, where `isKept(id, realIds)` says so. */
const keepingIds = (isKept) => () => {
  const realIds = new Map();
  return {
    definition: aroundSend((send, input, context) => {
      function replaceId(temporary, real) {
        if (temporary !== real) realIds.set(temporary, real);
        context.replaceId(temporary, real);
      }
      return send(input, { ...context, replaceId });
    }),
    // The outbox would replace the id itself, so the call gets one that no todo has either.
    call: (input, call) => call(isKept(input.id, realIds) ? { ...input, id: "outdated" } : input),
  };
};

export const faults = {
  "a pending mutation reaches the stores": {
    rule: rules.store,
    plant: () => ({ call: (input, call, { apply }) => [call(input), apply(input)] }),
  },
  "a following store takes no part in a view": {
    rule: rules.view,
    plant: (real) => ({ view: (data) => ({ ...data, total: confirmedIn(real).total }) }),
  },
  "a view ignores new data from the server": {
    rule: rules.view,
    plant(real) {
      let last;
      function view(data) {
        if (last?.pending !== pendingIn(real) || !last.pending.length) last = { pending: pendingIn(real), data };
        return last.data;
      }
      return { view };
    },
  },
  "a view keeps a mutation that was discarded": {
    rule: rules.view,
    plant(real) {
      const discarded = [];
      function discard(id) {
        discarded.push(pendingIn(real).find((mutation) => mutation.id === id));
        real.outbox.discard(id);
      }
      return { outbox: { discard }, view: (data) => withApplied(data, discarded) };
    },
  },
  "a mutation that throws hides the others": {
    rule: rules.view,
    plant(real) {
      // After a push, the list of pending mutations does not say which of them are still applied.
      let hasPush = false;
      function view(data) {
        try {
          if (!hasPush) pendingIn(real).reduce(applyTo, confirmedIn(real));
          return data;
        } catch {
          return confirmedIn(real);
        }
      }
      function receive(...parameters) {
        hasPush = true;
        return real.outbox.receive(...parameters);
      }
      return { view, outbox: { receive } };
    },
  },
  "a rejected mutation is still applied": {
    rule: rules.view,
    plant: (real) => ({ view: (data) => withApplied(data, real.outbox.getSnapshot().rejected) }),
  },
  "a push includes only the mutation that it names": {
    rule: rules.view,
    plant(real) {
      const named = new Set();
      const passedOver = [];
      function receive(sendActions, { includes }) {
        const index = pendingIn(real).findIndex(({ id }) => id === includes);
        if (index > 0) passedOver.push(...pendingIn(real).filter(({ id }, at) => at < index && !named.has(id)));
        named.add(includes);
        return real.outbox.receive(sendActions, { includes });
      }
      return { outbox: { receive }, view: (data) => withApplied(data, passedOver) };
    },
  },
  "a pull leaves the answered mutations applied": {
    rule: rules.view,
    plant(real) {
      const answered = new Set();
      const left = [];
      function onPull(data) {
        left.push(...pendingIn(real).filter(({ id }) => answered.has(id)));
        real.options.onPull(data);
      }
      return {
        definition: aroundSend((send, input, context) => send(input, context).then(() => answered.add(context.id))),
        options: { onPull },
        view: (data) => withApplied(data, left),
      };
    },
  },
  "a mutation leaves in a later cycle than its confirm": {
    rule: rules.view,
    plant: () => ({
      definition: ({ apply, send }) => ({
        send: (input, context) => send(input, context).then(() => apply(input)),
        confirm() {},
      }),
    }),
  },
  'a reply confirms under confirmBy: "push"': {
    rule: rules.store,
    plant: () => ({ options: { confirmBy: "reply" } }),
  },
  "pending inputs keep a temporary id": {
    rule: rules.store,
    plant: () => ({ definition: aroundSend((send, input, context) => send(input, { ...context, replaceId() {} })) }),
  },
  "a later call keeps a temporary id": {
    rule: rules.view,
    plant: keepingIds((id, realIds) => realIds.has(id)),
  },
  "a temporary id leads to an outdated real one": {
    rule: rules.view,
    plant: keepingIds((id, realIds) => realIds.has(realIds.get(id))),
  },
  "a call replaces a mutation that was sent": {
    rule: rules.lists,
    plant(real) {
      const sent = new Set();
      const isReplaced = ({ id, name, input }, next) =>
        sent.has(id) && name === "rename" && next?.name === name && next.input.id === input.id;
      const getSnapshot = () => ({
        ...real.outbox.getSnapshot(),
        pending: pendingIn(real).filter((mutation, index, all) => !isReplaced(mutation, all[index + 1])),
      });
      return {
        definition: aroundSend((send, input, context) => (sent.add(context.id), send(input, context))),
        outbox: { getSnapshot },
      };
    },
  },
  "a retry has a new id": {
    rule: rules.requests,
    plant() {
      let count = 0;
      return {
        definition: aroundSend((send, input, context) => send(input, { ...context, id: `${context.id} ${count++}` })),
      };
    },
  },
  "a pull does not wait for a lost reply": {
    rule: rules.pull,
    plant: (real) => ({
      outbox: { pull: () => (real.outbox.getSnapshot().status === "waiting" ? real.options : real.outbox).pull() },
    }),
  },
  "no pull follows a discarded request": {
    rule: rules.end,
    plant(real) {
      let lastCall;
      const noting = (name) => (id) => ((lastCall = name), real.outbox[name](id));
      return {
        outbox: { discard: noting("discard"), pull: noting("pull") },
        options: {
          pull: (signal) => (lastCall === "discard" ? undefined : real.options.pull(signal)),
          onPull: (data) => data && real.options.onPull(data),
        },
      };
    },
  },
  "a rejected mutation stays in the history": {
    rule: rules.history,
    plant: (real) => ({
      history: ({ canUndo, canRedo }) => ({
        canUndo: canUndo || real.outbox.getSnapshot().rejected.some(({ name }) => name in opposites),
        canRedo,
      }),
    }),
  },
  "a redo keeps the first opposite": {
    rule: rules.lists,
    plant: () => ({
      definition({ undo }) {
        // A redo calls the mutation with the same input again.
        const first = new WeakMap();
        return undo && { undo: (input) => first.get(input) ?? first.set(input, undo(input)).get(input) };
      },
    }),
  },
};
