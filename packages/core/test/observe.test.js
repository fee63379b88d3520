import { expect } from "chai";
import { withEvents } from "lumenflux";
import { collect, deferred, nextTask, setup } from "./setup.js";

const observe = (dispatcher) => collect((callback) => dispatcher.observe(callback));

describe("observe", () => {
  it("records who ran, whom they waited for, their states, events and subscribers", async () => {
    const { dispatcher, counter } = setup();
    const cart = counter("cart", {
      events: withEvents({ Paid: "" }),
      mappedActions: { add: "pay" },
      actions: {
        async pay(_, For) {
          await For(stock);
          this.nextState("paid");
          return this.events.Paid;
        },
      },
    });
    const stock = counter("stock", { actions: { add: () => nextTask().then(() => null) } });
    for (const subscribe of [cart.subscribeTo.All, cart.subscribeTo.Paid, stock.subscribeTo.All]) collect(subscribe);
    const records = observe(dispatcher);
    await stock.dispatch("add", 3);

    expect(records).to.have.length(1);
    const [{ stores, ...cycle }] = records;
    expect(cycle).to.include({ kind: "action", type: "add", payload: 3, failed: false, error: undefined });
    expect(stores[0]).to.deep.include({ id: "cart", handler: "pay", waitedFor: ["stock"], before: 0, after: "paid" });
    expect(stores[0]).to.deep.include({ events: ["All", "Paid"], subscribers: 2 });
    expect(stores[1]).to.deep.include({ id: "stock", handler: "add", waits: [], events: [], subscribers: 0 });
    const end = ({ start, duration }) => start + duration + 1e-6;
    expect(end(stores[0].waits[0])).to.be.within(end(stores[1]) - 1e-6, end(cycle) + 1e-6);
  });

  it("records a rollback, and the store at fault", () => {
    const { dispatcher, counter, errors } = setup();
    const good = counter("good");
    counter("bad", { actions: { add: () => JSON.parse("") } });
    const records = observe(dispatcher);
    good.actions.add();
    expect(records[0]).to.include({ failed: true, error: errors[0].error });
    expect(records[0].stores.map(({ after, events, failed }) => [after, events, failed])).to.eql([
      [0, [], false],
      [0, [], true],
    ]);
  });

  it("records every kind of cycle, and an action that no store handles", async () => {
    const { dispatcher, counter } = setup();
    const records = observe(dispatcher);
    let write;
    const store = counter("a", {
      init: async () => 1,
      actions: {
        leak() {
          write = (next) => this.nextState(next);
        },
      },
    });
    await store.dispatch("leak");
    write(2);
    dispatcher.restore({ a: 3 }, { type: "undo" });
    dispatcher.dispatch({ type: "nobody" });
    expect(records.map(({ kind, type, stores }) => [kind, type, stores[0]?.after])).to.eql([
      ["init", "@init", 1],
      ["action", "leak", 1],
      ["nextState", "@nextState", 2],
      ["restore", "undo", 3],
      ["action", "nobody", undefined],
    ]);
  });

  it("announces a cycle before its handlers, and records it before its subscribers", async () => {
    const { dispatcher, counter } = setup();
    const gate = deferred();
    const log = [];
    const store = counter("a", { actions: { slow: () => (log.push("handler"), gate.promise) } });
    store.subscribeTo.All(() => log.push("subscriber"));
    dispatcher.observe(() => log.push("record"), { onStart: ({ type }) => log.push(`start ${type}`) });
    store.actions.slow();
    gate.resolve();
    await dispatcher.settled();
    expect(log).to.eql(["start slow", "handler", "record", "subscriber"]);
  });

  it("reports an observer that throws, and stops at off()", () => {
    const { dispatcher, counter, errors } = setup();
    const store = counter("a");
    const subscription = dispatcher.observe(() => JSON.parse(""));
    const records = observe(dispatcher);
    store.actions.add();
    subscription.off();
    store.actions.add();
    expect([errors.length, records.length, store.getState()]).to.eql([1, 2, 2]);
  });
});
