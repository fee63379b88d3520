import { expect } from "chai";
import { derive, dispatcherOf, initialStateOf, originOf, transaction } from "lumenflux";
import { collect, setup } from "./setup.js";

describe("the origin of a change", () => {
  it("is on each record, and is what subscribers are told", async () => {
    const { dispatcher, counter } = setup();
    const contexts = [];
    const leave = function () {
      contexts.push(this);
    };
    const store = counter("a", { init: async () => 0, actions: { leave } });
    const records = collect((callback) => dispatcher.observe(({ origin, kind }) => callback([origin, kind])));
    const told = collect((callback) => store.subscribeTo.All(() => callback(originOf(store))));
    await store.dispatch("leave");
    transaction(() => store.actions.add());
    contexts[0].nextState(5);
    dispatcher.hydrate({ a: 1 });
    dispatcher.restore({ a: 2 });
    dispatcher.restore({ a: 3 }, { origin: "undo" });
    dispatcher.load(store, () => 4);
    dispatcher.load(store, () => 5, { origin: "tab" });
    const replacements = ["server", "restore", "undo", "load", "tab"].map((origin) => [origin, "restore"]);
    const action = ["action", "action"];
    expect(records).to.eql([["init", "init"], action, action, ["late-write", "nextState"], ...replacements]);
    expect(told).to.eql(records.map(([origin]) => origin));
  });

  it("is that of the first state until a commit, and is not moved by a failed cycle", () => {
    const { dispatcher, counter } = setup();
    dispatcher.hydrate({ b: 1 });
    dispatcher.restore({ c: 1 });
    const stores = ["a", "b", "c"].map((id) => counter(id, { actions: { refuse: () => JSON.parse("") } }));
    stores[0].actions.refuse();
    expect(stores.map(originOf)).to.eql(["init", "server", "restore"]);
    stores[0].unregister();
    expect(originOf(stores[0])).to.equal(undefined);
  });

  it("is time travel there and back, unless the way back brings news", () => {
    const { dispatcher, counter } = setup();
    const store = counter("a");
    const told = collect((callback) => store.subscribeTo.All((state) => callback(`${state} ${originOf(store)}`)));
    dispatcher.preview({ a: 7 });
    dispatcher.preview();
    dispatcher.preview({ a: 7 });
    store.actions.add();
    dispatcher.preview({ a: 8 });
    dispatcher.preview();
    expect(told).to.eql([...[7, 0, 7, 7, 8].map((state) => `${state} time-travel`), "1 action"]);
  });

  it("of a derived value is that of the input that changed last", () => {
    const { dispatcher, counter } = setup();
    const [a, b] = ["a", "b"].map((id) => counter(id, { localActions: true }));
    const sum = derive([derive([a], (n) => n), b], (one, other) => one + other);
    const told = collect((callback) => sum.subscribeTo.All(() => callback(originOf(sum))));
    dispatcher.preview({ a: 7 });
    dispatcher.preview();
    b.actions.add();
    expect(told).to.eql(["time-travel", "time-travel", "action"]);
    expect(originOf({ getSnapshot: () => 0, subscribeTo: a.subscribeTo })).to.equal(undefined);
  });
});

describe("initialStateOf", () => {
  it("runs init, also one that a server's state stood in for, and changes nothing", async () => {
    const { dispatcher, counter } = setup();
    dispatcher.hydrate({ a: 5, b: 5 });
    const stores = [counter("a"), counter("b", { init: async () => 1 })];
    expect([initialStateOf(stores[0]), await initialStateOf(stores[1])]).to.eql([0, 1]);
    expect(dispatcher.snapshot()).to.eql({ a: 5, b: 5 });
  });
});

describe("a spread copy of a wrapper", () => {
  it("is taken for its store", () => {
    const { dispatcher, counter } = setup();
    const copy = { ...counter("a"), extra: true };
    dispatcher.load(copy, () => 3);
    expect([dispatcherOf(copy) === dispatcher, copy.getState(), originOf(copy)]).to.eql([true, 3, "load"]);
    expect(() => dispatcherOf({ id: "a", getState: () => 3 })).to.throw("Expected a registered store");
  });
});
