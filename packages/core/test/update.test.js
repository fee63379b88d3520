import { expect } from "chai";
// Its other builds read `process`, which a browser does not have.
import { produce } from "../../../node_modules/immer/dist/immer.production.mjs";
import { deferred, nextTask, setup, throwing, withStoppedClock } from "./setup.js";

const addOne = (state) => ({ ...state, count: state.count + 1 });

/** `late` is the `this` of a handler that has ended. `hold()` keeps the queue busy until its result is called. */
function app(definition, options) {
  const tools = setup(options);
  const left = [];
  const store = tools.registerStore({
    id: "form",
    init: () => ({ count: 0, name: "" }),
    actions: {
      async leave() {
        left.push(this);
      },
      change(getNext) {
        this.update(getNext);
      },
      async slowly({ getNext, until }) {
        this.update(getNext);
        await until;
      },
    },
    ...definition,
  });
  function hold(getNext = (state) => state) {
    const gate = deferred();
    store.actions.slowly({ getNext, until: gate.promise });
    return (outcome = "resolve") => (gate[outcome](), tools.dispatcher.settled());
  }
  return { ...tools, store, hold, getLate: () => store.dispatch("leave").then(() => left.pop()) };
}

describe("this.update", () => {
  it("replaces the state, and sees the writes of its own cycle", () => {
    const { registerStore } = setup();
    const store = registerStore({
      init: () => ({ count: 1, name: "tea" }),
      actions: {
        run() {
          this.nextState({ count: 2 }, true);
          this.update(({ count }) => ({ count: count * 10 }));
          this.update(addOne);
        },
      },
    });
    store.actions.run();
    expect(store.getSnapshot()).to.eql({ count: 21 });
  });

  it("takes Immer's curried produce", () => {
    const { store } = app();
    const before = store.getSnapshot();
    store.actions.change(produce((draft) => void draft.count++));
    expect([before.count, store.getSnapshot().count]).to.eql([0, 1]);
  });

  it("goes through the definition's own nextState, early or late", async () => {
    const { store, getLate } = app({
      nextState(next) {
        this.state = { ...next, count: Math.min(next.count, 2) };
      },
    });
    const late = await getLate();
    store.actions.change((state) => ({ ...state, count: 9 }));
    late.update(addOne);
    expect(store.getSnapshot().count).to.equal(2);
  });

  it("adds up from timers on a busy queue, and calls each function once", async () => {
    const { store, hold, getLate } = app();
    const timers = [await getLate(), await getLate(), await getLate()];
    const release = hold(addOne);
    const seen = [];
    for (const timer of timers) {
      await nextTask();
      store.getState();
      timer.getState();
      timer.update((state) => (seen.push(state.count), addOne(state)));
    }
    expect(seen).to.eql([]);
    await release();
    expect([seen, store.getSnapshot().count]).to.eql([[1, 2, 3], 4]);
  });

  it("runs at its place among the actions, and builds on no write that is rolled back", async () => {
    const { store, hold, getLate } = app();
    const late = await getLate();
    const append = (letter) => (state) => ({ ...state, name: state.name + letter });
    const release = hold(append("x"));
    store.actions.change(append("a"));
    late.getState();
    late.update(append("b"));
    store.actions.change(append("c"));
    await release("reject");
    expect(store.getSnapshot().name).to.equal("abc");
  });

  it("leaves the merge of a later nextState as it was", async () => {
    const { store, hold, getLate } = app();
    const late = await getLate();
    const release = hold();
    const read = late.getState();
    late.update(addOne);
    late.nextState({ ...read, name: "tea" });
    await release();
    expect(store.getSnapshot()).to.eql({ count: 1, name: "tea" });
  });

  it("is a late write of its own, which fails alone if its function throws", async () => {
    const { dispatcher, store, errors, getLate } = app();
    const late = await getLate();
    const cycles = [];
    dispatcher.observe(({ origin, failed }) => cycles.push([origin, failed]));
    late.update(throwing("No"));
    late.update(addOne);
    expect(cycles).to.eql([
      ["late-write", true],
      ["late-write", false],
    ]);
    expect(errors.map(({ owner, error }) => [owner, error.message])).to.eql([["form", "No"]]);
    expect(store.getSnapshot().count).to.equal(1);
  });

  it(
    "is discarded after a timeout, and after unregister",
    withStoppedClock(async () => {
      const { dispatcher, registerStore, store, getLate } = app({}, { timeout: 1 });
      const [late, gate, calls] = [await getLate(), deferred(), []];
      const slow = registerStore({
        init: () => 0,
        actions: {
          async wait() {
            await gate.promise;
            this.update(() => calls.push("timed out"));
          },
        },
      });
      slow.actions.wait();
      await dispatcher.settled();
      gate.resolve();
      store.unregister();
      late.update(() => calls.push("unregistered"));
      await nextTask();
      expect(calls).to.eql([]);
    }),
  );
});
