import { expect } from "chai";
import { BaseStore, Subscriber } from "lumenflux";
import { collect, deferred, nextTask, setup } from "./setup.js";

class Counter extends BaseStore {
  #step = 1;
  mappedActions = { plus: "increase" };
  initState() {
    this.nextState({ count: 0 });
  }
  increase() {
    this.nextState({ count: this.getState().count + this.#step }, true);
    return "Increased";
  }
  set({ count }) {
    this.state = { count };
  }
  fail() {
    this.state = { count: -1 };
    this.sendAction("increase");
    throw new Error("No");
  }
  async slow({ until }) {
    await until;
    this.nextState({ count: -1 });
  }
  get trap() {
    throw new Error("A getter was read");
  }
}

function classic(Store = Counter, options) {
  const tools = setup(options);
  const store = new Store();
  tools.dispatcher.registerStore(store, "counter");
  const send = (type, fields) => tools.dispatcher.dispatch({ type, ...fields });
  const listen = (event) => collect((callback) => tools.dispatcher.subscribe("counter", callback, event));
  return { ...tools, store, send, listen };
}

describe("a class store", () => {
  it("handles actions with its methods, inherited and mapped ones too, and fires any event", () => {
    const { dispatcher, send, listen, errors } = classic(class extends Counter {});
    const [all, upperCase, increased] = [undefined, "ALL", "Increased"].map(listen);
    send("set", { count: 5 });
    send("plus");
    expect([all, increased, errors]).to.eql([[{ count: 5 }, { count: 6 }], [{ count: 6 }], []]);
    expect(upperCase).to.eql(all);
    expect(dispatcher.getStoreStateByToken("counter")).to.eql({ count: 6 });
    expect(dispatcher.getStoreStateByToken("nobody")).to.equal(undefined);
  });

  it("takes no built-in member for a handler, and gives those types to dispatchHandler", () => {
    const types = [
      "initState",
      "nextState",
      "getState",
      "sendAction",
      "constructor",
      "toString",
      "id",
      "dispatchHandler",
    ];
    const seen = [];
    const { send, store } = classic(
      class extends Counter {
        dispatchHandler = ({ type }) => void seen.push(type);
      },
    );
    send("increase");
    for (const type of types) send(type);
    expect([seen, store.getState()]).to.eql([types, { count: 1 }]);
  });

  it("is rolled back, assignments to this.state and sent actions included", () => {
    const { send, store } = classic();
    send("fail");
    expect(store.getState()).to.eql({ count: 0 });
  });

  it("runs a write from outside a handler as a cycle of its own", () => {
    const { store, listen } = classic();
    const seen = listen();
    store.increase();
    store.set({ count: 7 });
    expect(seen).to.eql([{ count: 1 }, { count: 7 }]);
  });

  it("takes its first state from a field, an async initState, or restore", async () => {
    const { store } = classic(
      class extends BaseStore {
        state = "field";
      },
    );
    expect(store.getState()).to.equal("field");

    const slow = classic(
      class extends Counter {
        async initState() {
          await null;
          this.nextState({ count: 10 });
        }
      },
    );
    slow.send("increase");
    await slow.dispatcher.settled();
    expect(slow.store.getState()).to.eql({ count: 11 });

    const { dispatcher } = setup();
    dispatcher.restore({ restored: { count: 20 } });
    dispatcher.registerStore(new Counter(), "restored");
    dispatcher.dispatch({ type: "increase" });
    expect(dispatcher.snapshot()).to.eql({ restored: { count: 21 } });
  });

  it("loses its writes after a timeout", async () => {
    const { dispatcher, send, store } = classic(Counter, { timeout: 5 });
    const gate = deferred();
    send("slow", { until: gate.promise });
    await dispatcher.settled();
    gate.resolve();
    await nextTask();
    expect(store.getState()).to.eql({ count: 0 });
  });

  it("can be waited for by a defined store", async () => {
    const { counter, store } = classic();
    const follower = counter("follower", {
      actions: {
        async increase(_, For) {
          await For(store);
          this.nextState(store.getState().count);
        },
      },
    });
    await follower.dispatch("increase");
    expect(follower.getState()).to.equal(1);
  });

  it("is refused a taken id, a second registration, or a foreign class", () => {
    const { dispatcher, store } = classic();
    expect(() => dispatcher.registerStore(new Counter(), "counter")).to.throw("already registered");
    expect(() => dispatcher.registerStore(store, "again")).to.throw("already registered");
    expect(() => dispatcher.registerStore({})).to.throw("takes an instance of a BaseStore subclass");
    expect(dispatcher.snapshot()).to.eql({ counter: { count: 0 } });
  });
});

describe("subscribing by id", () => {
  it("works before the store is registered", () => {
    const { dispatcher, counter } = setup();
    const seen = collect((callback) => dispatcher.subscribe("late", callback));
    counter("late").actions.add();
    expect(seen).to.eql([1]);
  });

  it("refuses an event that a defined store does not declare", () => {
    const { dispatcher, counter } = setup();
    counter("a");
    expect(() => dispatcher.subscribe("a", () => {}, "Typo")).to.throw('Store "a" has no event "Typo"');
  });
});

describe("Subscriber", () => {
  it("subscribes with or without an event and a map, sends both ways, and hears errors", () => {
    const subscriber = new Subscriber(classic().dispatcher);
    const count = (state) => state.count;
    const seen = [[], ["Increased"], [count], ["Increased", count]].map((middle) =>
      collect((callback) => subscriber.subscribe("counter", ...middle, callback)),
    );
    const errors = collect((callback) => subscriber.onError(callback));
    subscriber.sendAction("set", { count: 4 });
    subscriber.sendAction({ type: "increase" });
    subscriber.sendAction("fail");
    expect(seen).to.eql([[{ count: 4 }, { count: 5 }], [{ count: 5 }], [4, 5], [5]]);
    expect(errors.map(({ owner }) => owner)).to.eql(["counter"]);
  });
});
