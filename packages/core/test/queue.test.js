import { expect } from "chai";
import { collect, deferred, nextTask, setup } from "./setup.js";

/** A store whose `slow` action holds the queue until `gate` is resolved. */
function blocker(counter) {
  const gate = deferred();
  return { gate, slow: counter("blocker", { localActions: true, actions: { slow: () => gate.promise } }).actions.slow };
}

describe("settled", () => {
  for (const order of [
    [0, 1],
    [1, 0],
  ]) {
    it(`waits for actions behind two loads of a store, which arrive in the order ${order}`, async () => {
      const { dispatcher, counter } = setup();
      const store = counter("a");
      const loads = [deferred(), deferred()];
      for (const { promise } of loads) dispatcher.load(store, promise);
      store.actions.add(1);
      const settled = dispatcher.settled().then(store.getState);
      for (const index of order) {
        loads[index].resolve((state) => state + 10);
        await nextTask();
      }
      expect(await settled).to.equal(21);
    });
  }

  it("waits for each load that is queued behind a running cycle", async () => {
    const { dispatcher, counter } = setup();
    const [store, { gate, slow }] = [counter("a"), blocker(counter)];
    slow();
    const settled = dispatcher.settled().then(store.getState);
    dispatcher.load(store, (state) => state + 1);
    dispatcher.load(store, (state) => state * 10);
    gate.resolve();
    expect(await settled).to.equal(10);
  });

  it("waits for an action that is held behind the one that it was called during", async () => {
    const { dispatcher, counter } = setup();
    const [first, second] = [deferred(), deferred()];
    const [a, b] = [counter("a", { localActions: true }), counter("b", { localActions: true })];
    dispatcher.load(a, first.promise);
    a.actions.add(1);
    const settled = dispatcher.settled().then(dispatcher.snapshot.bind(dispatcher));
    dispatcher.load(b, second.promise);
    b.actions.add(1);
    for (const { resolve } of [first, second]) {
      resolve(() => 10);
      await nextTask();
    }
    expect(await settled).to.deep.equal({ a: 11, b: 11 });
  });
});

describe("a load behind a running cycle", () => {
  it("stays in view when a preview begins and ends", async () => {
    const { dispatcher, counter } = setup();
    const [store, { gate, slow }] = [counter("a"), blocker(counter)];
    slow();
    dispatcher.load(store, () => 5);
    const seen = [store.getSnapshot()];
    for (const states of [{ a: 1 }, { blocker: 1 }, undefined]) {
      dispatcher.preview(states);
      seen.push(store.getSnapshot());
    }
    gate.resolve();
    await dispatcher.settled();
    expect([seen, store.getState()]).to.deep.equal([[5, 1, 5, 5], 5]);
  });

  it("does not end a preview", async () => {
    const { dispatcher, counter } = setup();
    const [store, { gate, slow }] = [counter("a"), blocker(counter)];
    slow();
    dispatcher.load(store, () => 5);
    dispatcher.preview({ a: 1 });
    gate.resolve();
    await dispatcher.settled();
    expect([store.getSnapshot(), store.getState()]).to.deep.equal([1, 5]);
  });

  it("keeps its turn among the loads of other stores", async () => {
    const { dispatcher, counter } = setup();
    const { gate, slow } = blocker(counter);
    const records = collect((callback) => dispatcher.observe(callback));
    slow();
    for (const id of ["a", "b", "c"]) dispatcher.load(counter(id), () => 1, { type: id });
    gate.resolve();
    await dispatcher.settled();
    expect(records.map(({ type }) => type)).to.deep.equal(["blocker-slow", "a", "b", "c"]);
  });
});

describe("a long queue", () => {
  for (const length of [1023, 1024, 1025, 5000]) {
    it(`runs ${length} actions in order, with a hold half way and more sent meanwhile`, async () => {
      const { dispatcher, registerStore, counter, errors } = setup();
      const { gate, slow } = blocker(counter);
      const seen = [];
      const note = (number) => void seen.push(number);
      const quick = registerStore({ init: () => 0, actions: { note } });
      const ready = deferred();
      const late = registerStore({ init: () => ready.promise, localActions: true, actions: { note } });
      slow();
      for (let number = 0; number < length; number++) (number === 600 ? late : quick).actions.note(number);
      gate.resolve();
      await nextTask();
      expect(seen).to.have.length(600);
      quick.actions.note(length);
      ready.resolve(0);
      await dispatcher.settled();
      expect([seen, errors]).to.deep.equal([[...Array(length + 1).keys()], []]);
    });
  }
});
