import { expect } from "chai";
import { collect, deferred, nextTask, rejection, setup } from "./setup.js";

describe("restore", () => {
  it("sets several stores in one cycle, past their own nextState, and fires All", () => {
    const { dispatcher, counter } = setup();
    const a = counter("a", { nextState: () => expect.fail("nextState ran") });
    counter("b");
    const untouched = collect(counter("c").subscribeTo.All);
    const seen = collect((callback) => a.subscribeTo.All(() => callback(dispatcher.snapshot())));
    dispatcher.restore({ a: 1, b: 2 });
    expect([seen, untouched]).to.eql([[{ a: 1, b: 2, c: 0 }], []]);
  });

  it("takes its place in the queue, where a function sees the states so far", async () => {
    const { dispatcher, counter } = setup();
    const store = counter("a", { actions: { async slow() {} } });
    const seen = collect(store.subscribeTo.All);
    store.actions.slow();
    store.actions.add(2);
    dispatcher.restore(() => ({ a: store.getState() * 10 }));
    dispatcher.restore(() => undefined);
    await store.dispatch("add", 1);
    expect(seen).to.eql([0, 2, 20, 21]);
  });

  it("keeps a state for a store that registers later, once", () => {
    const { dispatcher, counter } = setup();
    dispatcher.restore({ late: 5 });
    const store = counter("late", { init: () => new Promise(() => {}) });
    expect(store.getSnapshot()).to.equal(5);
    store.unregister();
    expect(counter("late").getState()).to.equal(0);
  });

  it("is not overwritten by a pending init", async () => {
    const { dispatcher, counter } = setup();
    const store = counter("a", { init: async () => 1 });
    await dispatcher.restore({ a: 2 });
    expect(store.getState()).to.equal(2);
  });

  it("works its states out again once a pending load has been applied", async () => {
    const { dispatcher, counter } = setup();
    const store = counter("a");
    dispatcher.load(
      store,
      Promise.resolve(() => 10),
    );
    await dispatcher.restore(() => ({ a: store.getState() + 1 }));
    expect(store.getState()).to.equal(11);
  });

  it("keeps what it holds for an id past an attempt to register that fails", () => {
    const { dispatcher, counter } = setup();
    const seen = collect((callback) => dispatcher.subscribe("late", callback));
    expect(() => counter("late", { init: () => JSON.parse("") })).to.throw(SyntaxError);
    counter("late").actions.add();
    expect(seen).to.eql([1]);
  });

  it("reports and rejects what is not an object of states", async () => {
    const { dispatcher, errors } = setup();
    for (const states of [undefined, null, "text", [1], new Map(), () => 1]) {
      expect((await rejection(dispatcher.restore(states))).message).to.contain("takes an object of states");
    }
    expect(errors).to.have.length(6);
  });

  it("is cut like an action when a subscriber keeps calling it", () => {
    const { dispatcher, counter, errors } = setup();
    const store = counter("a");
    store.subscribeTo.All((count) => dispatcher.restore({ a: count + 1 }));
    store.actions.add();
    expect([store.getState(), errors.length]).to.eql([10_000, 1]);
  });
});

describe("load", () => {
  it("holds the store's actions, and only those, and applies its update before them", async () => {
    const { dispatcher, counter } = setup();
    const store = counter("a", { localActions: true });
    const other = counter("b");
    const update = deferred();
    const loaded = dispatcher.load(store, update.promise);
    other.actions.add();
    store.actions.add();
    expect(dispatcher.snapshot()).to.eql({ a: 0, b: 1 });
    update.resolve((state) => state + 10);
    await loaded;
    expect(store.getState()).to.equal(11);
  });

  it("shows a sync update at once, even while another store's action runs", async () => {
    const { dispatcher, counter } = setup();
    const gate = deferred();
    counter("busy", { actions: { slow: () => gate.promise } }).actions.slow();
    const store = counter("a");
    const seen = collect(store.subscribeTo.All);
    const records = collect((callback) => dispatcher.observe(callback));
    const loaded = dispatcher.load(store, () => 5);
    expect(store.getSnapshot()).to.equal(5);
    gate.resolve();
    await loaded;
    store.actions.add();
    expect(seen).to.eql([5, 6]);
    expect(records[0].stores[0]).to.include({ before: 0, after: 5 });
  });

  it("waits for the store's own running action, and for its async init", async () => {
    const { dispatcher, counter } = setup();
    const store = counter("a", {
      init: async () => 1,
      actions: {
        async slow() {
          await null;
          this.nextState(3);
        },
      },
    });
    await dispatcher.load(store, (state) => state * 10);
    expect(store.getState()).to.equal(10);
    store.actions.slow();
    await dispatcher.load(store, (state) => state * 10);
    expect(store.getState()).to.equal(30);
  });

  it("applies updates in the order given, also behind a running cycle", async () => {
    const { dispatcher, counter } = setup();
    const store = counter("a", { init: () => "", actions: { async slow() {} } });
    const other = counter("b", { localActions: true, actions: { slow: nextTask } });
    store.actions.slow();
    other.actions.slow();
    store.actions.add("!");
    for (const digit of "123") dispatcher.load(store, (text) => text + digit);
    await dispatcher.settled();
    expect(store.getState()).to.equal("123!");
  });

  it("does not block other stores when the store's init resolves first", async () => {
    const { dispatcher, counter } = setup();
    const store = counter("a", { init: async () => 1, localActions: true });
    const other = counter("b");
    dispatcher.load(store, new Promise(() => {}));
    await store.ready;
    other.actions.add();
    expect(dispatcher.snapshot()).to.eql({ a: 1, b: 1 });
  });

  it("reports a failure and releases the store's actions", async () => {
    const { dispatcher, counter, errors } = setup();
    const store = counter("a");
    const error = new Error("No");
    const loaded = dispatcher.load(store, Promise.reject(error));
    store.actions.add();
    expect(await rejection(loaded)).to.equal(error);
    expect([store.getState(), errors]).to.eql([1, [{ owner: "a", error }]]);
  });

  it("refuses a store of another dispatcher", () => {
    expect(() => setup().dispatcher.load(setup().counter("a"), () => 1)).to.throw("belongs to another dispatcher");
  });
});

describe("preview", () => {
  it("changes what views see and nothing else, until it ends", () => {
    const { dispatcher, counter } = setup();
    const store = counter("a");
    store.actions.add(5);
    const seen = collect(store.subscribeTo.All);
    const untouched = collect(counter("b", { localActions: true }).subscribeTo.All);
    const records = collect((callback) => dispatcher.observe(callback));
    dispatcher.preview({ a: 2 });
    store.actions.add();
    expect([store.getSnapshot(), store.getState(), dispatcher.snapshot().a]).to.eql([2, 6, 6]);
    dispatcher.preview();
    expect([seen, untouched, records.map(({ stores }) => stores[0].after)]).to.eql([[2, 2, 6], [], [6]]);
  });
});
