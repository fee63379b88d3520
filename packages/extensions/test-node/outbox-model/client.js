// The application under test: two stores, an outbox and a history, on a network that the program controls.
import { FIRST, changes, opposites } from "./todos.js";

export function createClient(library, confirmBy, onRequest) {
  const [dispatcher, registerStore] = library.createRegisterStore();
  const handlers = Object.entries(changes).map(([name, change]) => [
    name,
    function (input) {
      this.nextState(change(this.getState(), input));
    },
  ]);
  const todos = registerStore({
    init: () => FIRST.todos,
    actions: {
      ...Object.fromEntries(handlers),
      loaded(data) {
        this.nextState(data.todos);
      },
    },
  });
  const total = registerStore({
    init: () => FIRST.total,
    follows: { add: todos.actions.like, set: todos.actions.loaded },
    actions: {
      add({ amount }) {
        this.nextState(this.getState() + amount);
      },
      set(data) {
        this.nextState(data.total);
      },
    },
  });
  const blocker = registerStore({ init: () => 0, actions: { wait: (promise) => promise } });
  // Mutations that cannot be applied are part of the programs.
  dispatcher.onError(() => {});

  let version = 0;
  /** A pull's result and a push may pass each other on the way. */
  function store(snapshot) {
    if (snapshot.version < version) return;
    version = snapshot.version;
    todos.actions.loaded(snapshot.data);
  }

  const request = (details) => new Promise((resolve, reject) => onRequest({ ...details, resolve, reject }));
  const pull = (signal) => request({ name: "pull", signal });
  const outbox = library.createOutbox([todos, total], { confirmBy, pull, onPull: store });
  const mutations = {};
  for (const name of Object.keys(changes)) {
    const undo = (input) => {
      const opposite = opposites[name](outbox.view(todos).getSnapshot(), input);
      return () => mutations[opposite.name](opposite.input);
    };
    mutations[name] = outbox.mutation(name, {
      apply: todos.actions[name],
      send: (input, context) => request({ name, input, ...context }),
      coalesce: name === "rename" ? ({ id }) => id : undefined,
      undo: opposites[name] && undo,
    });
  }

  const view = library.derive([outbox.view(todos), outbox.view(total)], (todos, total) => ({ todos, total }));
  /** Each value that a subscriber has been given. */
  const shown = [view.getSnapshot()];
  view.subscribeTo.All((data) => shown.push(data));
  return {
    outbox,
    mutations,
    view,
    shown,
    history: library.createHistory([outbox]),
    confirmed: () => ({ todos: todos.getState(), total: total.getState() }),
    receive: (push) => outbox.receive(() => store(push), push),
    occupy: blocker.actions.wait,
  };
}
