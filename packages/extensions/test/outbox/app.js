// A todo application whose requests the test answers one by one.
import { Rejection, createOutbox } from "lumenflux/outbox";
import { deferred, setup } from "../setup.js";

export const todo = (title, fields) => ({ title, done: false, likes: 0, ...fields });

/** Gives each value to one `take`, in order, whichever comes first. */
function createMailbox() {
  const slots = [];
  let [given, taken] = [0, 0];
  const slotAt = (index) => (slots[index] ??= deferred());
  return { give: (value) => slotAt(given++).resolve(value), take: () => slotAt(taken++).promise };
}

/** Resolves with the first snapshot of a source that passes a test. */
export function when(source, test) {
  return new Promise((resolve) => {
    const check = () => {
      if (!test(source.getSnapshot())) return;
      subscription.off();
      resolve(source.getSnapshot());
    };
    const subscription = source.subscribeTo.All(check);
    check();
  });
}

export const drained = (outbox) => when(outbox, ({ pending }) => !pending.length);

const running = [];

export function stopOutboxes() {
  for (const outbox of running.splice(0)) outbox.off();
}

export function registerTodos(registerStore, first) {
  const edit = (store, id, change) => {
    const todos = store.getState();
    if (!todos[id]) throw new Error(`No todo ${id}`);
    store.nextState({ ...todos, [id]: { ...todos[id], ...change(todos[id]) } });
  };
  const keep = (store, test) => store.nextState(Object.fromEntries(Object.entries(store.getState()).filter(test)));
  return registerStore({
    id: "todos",
    init: () => first,
    actions: {
      loaded(todos) {
        this.nextState(todos);
      },
      add({ id, title, ...fields }) {
        this.nextState({ ...this.getState(), [id]: todo(title, fields) });
      },
      remove(id) {
        keep(this, ([key]) => key !== String(id));
      },
      clearDone() {
        keep(this, ([, { done }]) => !done);
      },
      like(id) {
        edit(this, id, ({ likes }) => ({ likes: likes + 1 }));
      },
      toggle(id) {
        edit(this, id, ({ done }) => ({ done: !done }));
      },
      rename({ id, title }) {
        edit(this, id, () => ({ title }));
      },
    },
  });
}

/** `options` are those of `createOutbox`, with `canPull` in place of `pull` and `onPull`. */
export function todoApp({ first = { a: todo("Tea") }, canPull, ...options } = {}) {
  const context = setup();
  const todos = registerTodos(context.registerStore, first);
  const requests = [];
  const mailbox = createMailbox();

  function request(details) {
    const { promise, resolve, reject } = deferred();
    const refuse = (message = "Refused", options) => reject(new Rejection(message, options));
    requests.push({ ...details, accept: resolve, refuse, fail: (error = new Error("Offline")) => reject(error) });
    mailbox.give(requests.at(-1));
    return promise;
  }

  const pulling = canPull && { pull: (signal) => request({ name: "pull", signal }), onPull: todos.actions.loaded };
  const outbox = createOutbox([todos], { ...pulling, ...options });
  const view = outbox.view(todos);
  running.push(outbox);

  return {
    ...context,
    todos,
    outbox,
    view,
    requests,
    nextRequest: mailbox.take,
    /** Defines a mutation that applies the action of its name, unless `options` say otherwise. */
    define: (name, options) =>
      outbox.mutation(name, {
        apply: todos.actions[name],
        send: (input, context) => request({ name, input, ...context }),
        ...options,
      }),
  };
}
