import { expect } from "chai";
import { dispatcher as defaultDispatcher, dispatcherOf, registerStore, withEvents } from "lumenflux";
import { causeOf, collect, deferred, rejection, setup } from "./setup.js";

describe("a store definition", () => {
  it("registers on the default dispatcher", () => {
    const store = registerStore({ id: "default", init: () => 1, actions: {} });
    expect(defaultDispatcher.snapshot()).to.eql({ default: 1 });
    expect(dispatcherOf(store)).to.equal(defaultDispatcher);
    store.unregister();
  });

  it("keeps the stores of two dispatchers apart", () => {
    const [a, b] = [setup().counter("same"), setup().counter("same")];
    a.actions.add(2);
    expect([a.getState(), b.getState()]).to.eql([2, 0]);
  });

  it("generates a different id for each store that has none", () => {
    const { counter } = setup();
    expect(counter().id).to.be.a("string").and.not.equal(counter().id);
  });

  it("throws on a duplicate id, without running its init, and leaves the first store intact", () => {
    const { counter } = setup();
    const first = counter("a");
    expect(() => counter("a", { init: () => expect.fail("init ran") })).to.throw('Store "a" is already registered');
    first.actions.add();
    expect(first.getState()).to.equal(1);
  });

  it("registers nothing when the definition is faulty", () => {
    const { dispatcher, registerStore, counter } = setup();
    expect(() => registerStore({ id: "a", actions: {} })).to.throw('Store "a" needs init and actions');
    expect(() => registerStore({ id: "a", init: () => 0 })).to.throw('Store "a" needs init and actions');
    expect(() => counter("a", { actions: { oops: undefined } })).to.throw('Store "a" has no action "oops"');
    expect(() => counter("a", { mappedActions: { x: "toString" } })).to.throw('has no action "toString"');
    expect(() => counter("a", { init: () => JSON.parse("") })).to.throw(SyntaxError);
    expect(dispatcher.snapshot()).to.eql({});
    const store = counter("a");
    store.actions.add();
    expect(store.getState()).to.equal(1);
  });

  it("takes any value as state", () => {
    for (const state of [0, "", false, null, undefined, [1], new Map(), () => {}]) {
      const store = setup().counter("a", { init: () => state });
      expect(store.getState()).to.equal(state);
      expect(store.getSnapshot()).to.equal(state);
    }
  });

  it("makes a new object in withEvents, and always includes All", () => {
    const given = { Paid: "" };
    const store = setup().counter("a", { events: withEvents(given) });
    expect(given).to.eql({ Paid: "" });
    expect(store.events).to.eql({ Paid: "Paid", All: "All" });
    expect(setup().counter("a").events).to.eql({ All: "All" });
  });

  it("keeps local actions from same-named ones elsewhere, in both directions", () => {
    const { dispatcher, counter } = setup();
    const local = counter("local", { localActions: true });
    const shared = counter("shared");
    local.actions.add(1);
    shared.actions.add(10);
    local.dispatch("add", 2);
    expect(dispatcher.snapshot()).to.eql({ local: 3, shared: 10 });
    const types = collect((callback) => dispatcher.observe(({ type }) => callback(type)));
    local.actions.add();
    expect(types).to.eql(["local-add"]);
  });

  it("maps other action types onto its own actions, local ones too", () => {
    const { counter } = setup();
    const follower = counter("follower", { localActions: true, mappedActions: { "leader-add": "add" } });
    counter("leader", { localActions: true }).actions.add(4);
    expect(follower.getState()).to.equal(4);
  });

  it("gives dispatchHandler each action that the store has no handler for", () => {
    const { counter } = setup();
    const seen = [];
    counter("log", { dispatchHandler: (action) => void seen.push(action) });
    const sender = counter("sender", { actions: { send() {} } });
    const date = new Date(0);
    for (const payload of [{ a: 1, type: "own" }, 5, [1], date, undefined]) sender.actions.send(payload);
    sender.actions.add();
    expect(seen).to.eql([
      { a: 1, type: "send" },
      ...[5, [1], date, undefined].map((payload) => ({ type: "send", payload })),
    ]);
  });

  it("uses the definition's own nextState, and rolls it back like any other", () => {
    const store = setup().counter("a", {
      nextState(next) {
        this.state = Math.min(next, this.state + 10);
      },
      actions: {
        fail() {
          this.nextState(99);
          throw new Error("No");
        },
      },
    });
    store.actions.add(50);
    store.actions.fail();
    expect(store.getState()).to.equal(10);
  });
});

describe("a wrapper", () => {
  it("has members that work unbound", async () => {
    const { actions, dispatch, getState, getSnapshot, subscribeTo, ready } = setup().counter("a");
    const seen = collect(subscribeTo.All);
    [1, 2].forEach(actions.add);
    await dispatch("add", 3);
    await ready;
    expect([getState(), getSnapshot(), seen]).to.eql([6, 6, [1, 3, 6]]);
  });

  it("resolves dispatch once subscribers have run", async () => {
    const store = setup().counter("a", { actions: { async slow() {} } });
    const seen = collect(store.subscribeTo.All);
    await store.dispatch("slow");
    expect(seen).to.eql([0]);
  });

  it("rejects dispatch of an action that the store lacks", async () => {
    const error = await rejection(setup().counter("a").dispatch("toString"));
    expect(causeOf(error)).to.equal('Store "a" has no action "toString"');
  });

  it("unregisters at once when idle, which frees the id", () => {
    const { dispatcher, counter } = setup();
    const old = counter("a");
    old.unregister();
    const fresh = counter("a");
    old.unregister();
    fresh.actions.add();
    expect([old.getState(), dispatcher.snapshot()]).to.eql([0, { a: 1 }]);
  });

  it("unregisters after the running cycle and before the queued ones", async () => {
    const { dispatcher, counter } = setup();
    const gate = deferred();
    const store = counter("a", {
      actions: {
        async slow() {
          await gate.promise;
          this.nextState(5);
        },
      },
    });
    const other = counter("b");
    const seen = collect(store.subscribeTo.All);
    store.actions.slow();
    other.actions.add();
    store.unregister();
    gate.resolve();
    await dispatcher.settled();
    expect([seen, dispatcher.snapshot()]).to.eql([[5], { b: 1 }]);
  });

  it("takes its dispatchHandler with it, and leaves those of others", () => {
    const { dispatcher, counter } = setup();
    const seen = [];
    function dispatchHandler({ type }) {
      seen.push(`${this.id} ${type}`);
    }
    const owner = counter("owner", { actions: { own() {} } });
    counter("gone", { dispatchHandler }).unregister();
    counter("kept", { dispatchHandler });
    owner.actions.own();
    owner.unregister();
    for (const type of ["own", "other"]) dispatcher.dispatch({ type });
    expect(seen).to.eql(["kept own", "kept own", "kept other"]);
  });
});
