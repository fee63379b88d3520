import { expect } from "chai";
import { causeOf, collect, deferred, rejection, setup } from "./setup.js";

function loading(definition) {
  const tools = setup();
  const first = deferred();
  const store = tools.counter("slow", { init: () => first.promise, ...definition });
  return { ...tools, first, store, other: tools.counter("other", { localActions: true }) };
}

describe("an async init", () => {
  it("leaves the store without state until it resolves, and then fires All", async () => {
    const { store, first, dispatcher } = loading();
    const seen = collect(store.subscribeTo.All);
    expect(store.getState).to.throw('Store "slow" is not ready: await its ready');
    expect([store.getSnapshot(), dispatcher.snapshot()]).to.eql([undefined, { other: 0 }]);
    first.resolve(5);
    await store.ready;
    expect([store.getState(), store.getSnapshot(), seen]).to.eql([5, 5, [5]]);
  });

  it("holds the queue only from the first action that involves the store", async () => {
    const { store, other, first, dispatcher } = loading();
    const seen = collect(store.subscribeTo.All);
    other.actions.add(1);
    store.actions.add(1);
    other.actions.add(10);
    expect(other.getState()).to.equal(1);
    first.resolve(5);
    await dispatcher.settled();
    expect([seen, other.getState()]).to.eql([[5, 6], 11]);
  });

  it("lets another store's handler await ready", async () => {
    const { store, first, counter } = loading();
    const reader = counter("reader", {
      actions: {
        async read() {
          await store.ready;
          this.nextState(store.getState());
        },
      },
    });
    const done = reader.dispatch("read");
    first.resolve(5);
    await done;
    expect(reader.getState()).to.equal(5);
  });

  it("reports a rejection, fails that store's actions, and lets other stores go on", async () => {
    const { store, other, first, errors } = loading({ dispatchHandler() {} });
    const boom = new Error("Boom");
    const queued = rejection(store.dispatch("add"));
    other.actions.add();
    first.reject(boom);
    expect(await rejection(store.ready)).to.equal(boom);
    expect([causeOf(await queued), (await queued).cause]).to.eql(['Store "slow" failed in init', boom]);
    expect(errors[0]).to.eql({ owner: "slow", error: boom });
    expect([other.getState(), store.getSnapshot()]).to.eql([1, undefined]);
    expect(store.getState).to.throw("failed in init");
  });

  it("stops holding the queue when the store is unregistered", () => {
    const { store, other } = loading();
    store.actions.add();
    other.actions.add();
    store.unregister();
    expect(other.getState()).to.equal(1);
  });
});
