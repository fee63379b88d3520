// One entry for each row of the table in the manual's "From S-Flux" page: a program, and what it gives on each side.

function add({ amount = 1 } = {}) {
  this.nextState(this.getState() + amount);
}

const counter = (registerStore, id, actions, rest) => registerStore({ id, init: () => 0, actions, ...rest });

function collect(subscribe) {
  const values = [];
  subscribe((value) => values.push(value));
  return values;
}

function attempt(work) {
  try {
    work();
    return "works";
  } catch {
    return "throws";
  }
}

function fail() {
  throw new Error("failed");
}

/** A program that sends one action to stores with these handlers, then another to see whether the queue goes on. */
const waiting =
  (handlers) =>
  async ({ registerStore, dispatcher, rest }) => {
    const errors = collect((callback) => dispatcher.onError(callback));
    for (const [id, go] of Object.entries(handlers)) counter(registerStore, id, { go });
    const later = counter(registerStore, "later", { add });
    dispatcher.dispatch({ type: "go" });
    later.actions.add();
    await rest();
    return { failed: errors.length > 0, queueGoesOn: later.getState() === 1 };
  };
const waitsFor = (id) => async (_, For) => void (await For(id));

/** A program that gives what a handler receives for each of these payloads. */
const receiving =
  (...payloads) =>
  async ({ registerStore, rest }) => {
    const received = [];
    const store = counter(registerStore, "a", { take: (payload) => void received.push(payload) });
    for (const payload of payloads) store.actions.take(payload);
    await rest();
    return received;
  };

/** A program that gives the events that fire, and the number of errors, when a handler returns each of these. */
const returning =
  (events, ...results) =>
  async ({ registerStore, dispatcher, rest }) => {
    const errors = collect((callback) => dispatcher.onError(callback));
    const store = counter(registerStore, "a", { go: ({ result }) => result }, { events });
    const fired = [];
    for (const key of ["All", ...Object.keys(events)]) store.subscribeTo[key](() => fired.push(key));
    for (const result of results) store.actions.go({ result });
    await rest();
    return { fired, errors: errors.length };
  };

export const differences = {
  "When subscribers run": {
    async program({ registerStore }) {
      const store = counter(registerStore, "a", { add });
      const heard = collect(store.subscribeTo.All);
      store.actions.add();
      store.actions.add();
      return { state: store.getState(), heard };
    },
    sFlux: { state: 1, heard: [] },
    lumenflux: { state: 2, heard: [1, 2] },
  },
  "An async `init`": {
    async program({ registerStore, rest }) {
      const actions = {
        increase() {
          this.nextState({ count: this.getState().count + 1 });
        },
      };
      const store = registerStore({ init: async () => ({ count: 0 }), actions });
      store.actions.increase();
      await rest();
      return store.getState();
    },
    sFlux: { count: NaN },
    lumenflux: { count: 1 },
  },
  "An object payload, or none": {
    program: receiving({ amount: 1 }, undefined),
    sFlux: [{ type: "take", amount: 1 }, { type: "take" }],
    lumenflux: [{ amount: 1 }, undefined],
  },
  "A number or an array as payload": {
    program: receiving(5, ["x"]),
    sFlux: [{ type: "take" }, { type: "take", 0: "x" }],
    lumenflux: [5, ["x"]],
  },
  "A payload with a `type` key": { program: receiving({ type: "tea" }), sFlux: [], lumenflux: [{ type: "tea" }] },
  "A handler throws": {
    async program({ registerStore, dispatcher, rest }) {
      dispatcher.onError(() => {});
      const sent = counter(registerStore, "sent", { add });
      const other = counter(registerStore, "other", {
        go() {
          this.nextState(1);
          this.sendAction("add");
        },
      });
      const heard = collect(other.subscribeTo.All);
      counter(registerStore, "failing", { go: fail }).actions.go();
      await rest();
      return { other: other.getState(), heard, sent: sent.getState() };
    },
    sFlux: { other: 1, heard: [], sent: 1 },
    lumenflux: { other: 0, heard: [], sent: 0 },
  },
  "An error's `owner`": {
    async program({ registerStore, dispatcher, rest }) {
      const errors = collect((callback) => dispatcher.onError(callback));
      counter(registerStore, "cart", { go: fail }).actions.go();
      await rest();
      return errors.map(({ owner }) => owner);
    },
    sFlux: ["Dispatcher"],
    lumenflux: ["cart"],
  },
  "An error with no `onError`": {
    async program({ registerStore, rest }, test) {
      const { mock } = test.mock.method(console, "error", () => {});
      counter(registerStore, "a", { go: fail }).actions.go();
      await rest();
      return mock.callCount();
    },
    sFlux: 0,
    lumenflux: 1,
  },
  "Three stores wait in a ring": {
    program: waiting({ a: waitsFor("b"), b: waitsFor("c"), c: waitsFor("a") }),
    sFlux: { failed: false, queueGoesOn: false },
    lumenflux: { failed: true, queueGoesOn: true },
  },
  "`For` with an unknown id": {
    program: waiting({ a: waitsFor("nobody") }),
    sFlux: { failed: false, queueGoesOn: false },
    lumenflux: { failed: true, queueGoesOn: true },
  },
  "`For` called twice": {
    program: waiting({ a: (_, For) => For("b").then(() => waitsFor("c")(_, For)), b() {}, c() {} }),
    sFlux: { failed: true, queueGoesOn: true },
    lumenflux: { failed: false, queueGoesOn: true },
  },
  "`nextState` from a timer": {
    async program({ registerStore, rest }) {
      const store = counter(registerStore, "a", {
        go() {
          setTimeout(() => this.nextState(1));
          return null;
        },
      });
      const heard = collect(store.subscribeTo.All);
      store.actions.go();
      await rest();
      return { state: store.getState(), heard };
    },
    sFlux: { state: 1, heard: [] },
    lumenflux: { state: 1, heard: [1] },
  },
  "An endless chain of actions": {
    async program({ registerStore, dispatcher, rest }) {
      dispatcher.onError(() => {});
      const store = counter(registerStore, "a", {
        go() {
          add.call(this);
          if (this.getState() < 10_100) this.sendAction("go");
          return null;
        },
      });
      store.actions.go();
      await rest();
      return store.getState();
    },
    sFlux: 10_100,
    lumenflux: 10_000,
  },
  "An event returned twice": {
    program: returning({ Paid: "Paid" }, ["Paid", "Paid"]),
    sFlux: { fired: ["All", "Paid", "Paid"], errors: 0 },
    lumenflux: { fired: ["All", "Paid"], errors: 0 },
  },
  "A returned value that is no declared event": {
    program: returning({}, "Typo", "ALL", true),
    sFlux: { fired: ["All", "All", "All"], errors: 0 },
    lumenflux: { fired: ["All", "All", "All"], errors: 3 },
  },
  "An event whose name is not its key": {
    program: returning({ Paid: "paid" }, "paid"),
    sFlux: { fired: ["All"], errors: 0 },
    lumenflux: { fired: ["All", "Paid"], errors: 0 },
  },
  "Subscribing by id to an undeclared event": {
    program: ({ registerStore, dispatcher }) =>
      attempt(() => dispatcher.subscribe(counter(registerStore, "a", {}).id, () => {}, "Typo")),
    sFlux: "works",
    lumenflux: "throws",
  },
  "`withEvents`": {
    program({ withEvents }) {
      const given = { Paid: "" };
      return { result: withEvents(given), given };
    },
    sFlux: { result: { Paid: "Paid" }, given: { Paid: "Paid" } },
    lumenflux: { result: { Paid: "Paid" }, given: { Paid: "" } },
  },
  "The wrapper's `events`": {
    program: ({ registerStore }) => counter(registerStore, "a", {}, { events: { Paid: "Paid" } }).events,
    sFlux: { Paid: "Paid" },
    lumenflux: { Paid: "Paid", All: "All" },
  },
  "A subscriber throws": {
    async program({ registerStore, dispatcher, rest, uncaught }) {
      const errors = collect((callback) => dispatcher.onError(callback));
      const store = counter(registerStore, "a", { add });
      store.subscribeTo.All(fail);
      const heard = collect(store.subscribeTo.All);
      store.actions.add();
      await rest();
      return { heard, reported: errors.length, uncaught: uncaught.length };
    },
    sFlux: { heard: [], reported: 0, uncaught: 1 },
    lumenflux: { heard: [1], reported: 1, uncaught: 0 },
  },
  "`off()` during a notification": {
    async program({ registerStore, rest }) {
      const store = counter(registerStore, "a", { add });
      const heard = [];
      store.subscribeTo.All(() => second.off());
      const second = store.subscribeTo.All((state) => heard.push(state));
      store.actions.add();
      await rest();
      return heard;
    },
    sFlux: [1],
    lumenflux: [],
  },
  "`off()` on a dispatcher's first subscription": {
    async program({ registerStore, rest }) {
      const store = counter(registerStore, "a", { add });
      const first = store.subscribeTo.All(() => {});
      const heard = collect(store.subscribeTo.All);
      first.off();
      store.actions.add();
      await rest();
      return heard;
    },
    sFlux: [],
    lumenflux: [1],
  },
  "`subscriber.subscribe(id, event, fn)`": {
    program: ({ Subscriber, dispatcher }) => attempt(() => new Subscriber(dispatcher).subscribe("a", "Paid", () => {})),
    sFlux: "throws",
    lumenflux: "works",
  },
  "An id with a dot": {
    program: ({ registerStore }) => attempt(() => counter(registerStore, "shop.cart", {}).subscribeTo.All(() => {})),
    sFlux: "throws",
    lumenflux: "works",
  },
  "Ids that are whole numbers": {
    async program({ registerStore, dispatcher }) {
      const started = [];
      for (const id of ["2", "1"]) counter(registerStore, id, { go: () => void started.push(id) });
      dispatcher.dispatch({ type: "go" });
      return started;
    },
    sFlux: ["1", "2"],
    lumenflux: ["2", "1"],
  },
  "A definition without `id`, registered twice": {
    program({ registerStore }) {
      const definition = { init: () => 0, actions: {} };
      registerStore(definition);
      return attempt(() => registerStore(definition));
    },
    sFlux: "throws",
    lumenflux: "works",
  },
  "A type such as `nextState` or `toString`": {
    async program({ registerStore, dispatcher, rest }) {
      const store = counter(registerStore, "a", {});
      const heard = collect(store.subscribeTo.All);
      for (const type of ["toString", "nextState"]) dispatcher.dispatch({ type });
      await rest();
      return heard;
    },
    sFlux: [0, { type: "nextState" }],
    lumenflux: [],
  },
  "`mappedActions` with `localActions`": {
    async program({ registerStore, dispatcher, rest }) {
      const local = (id, name) =>
        counter(registerStore, id, { add }, { localActions: true, mappedActions: { go: name } });
      const byName = local("a", "add");
      const byType = attempt(() => local("b", "b-add"));
      dispatcher.dispatch({ type: "go" });
      await rest();
      return { byName: byName.getState(), byType };
    },
    sFlux: { byName: 0, byType: "works" },
    lumenflux: { byName: 1, byType: "throws" },
  },
  "`this` in a definition": {
    async program({ registerStore }) {
      const found = {};
      function init() {
        found.sendActionInInit = !!this?.sendAction;
      }
      function go() {
        found.otherHandler = !!this.add;
      }
      registerStore({ init, actions: { add, go } }).actions.go();
      return found;
    },
    sFlux: { sendActionInInit: true, otherHandler: true },
    lumenflux: { sendActionInInit: false, otherHandler: false },
  },
  "A class's own `id` and `nextState`": {
    program({ BaseStore, dispatcher }) {
      class Doubling extends BaseStore {
        id = "mine";
        initState() {
          this.nextState(1);
        }
        nextState(next) {
          this.state = next * 2;
        }
      }
      const store = new Doubling();
      dispatcher.registerStore(store);
      return { keptId: store.id === "mine", state: store.getState() };
    },
    sFlux: { keptId: false, state: 1 },
    lumenflux: { keptId: true, state: 2 },
  },
  "`sFDebugger`": { program: ({ sFDebugger }) => !!sFDebugger, sFlux: true, lumenflux: false },
};
