import { expect } from "chai";
import { derive, shallowEqual } from "lumenflux";
import { collect, deferred, setup } from "./setup.js";

/** A derived value whose `calls` are the arguments of each computation. */
function counted(sources, compute, options) {
  const calls = [];
  return Object.assign(
    derive(sources, (...values) => (calls.push(values), compute(...values)), options),
    { calls },
  );
}

describe("derive", () => {
  it("computes only when read, and only after a change", () => {
    const store = setup().counter("a");
    const boxed = counted([store], (count) => ({ count }));
    store.actions.add();
    store.actions.add();
    expect(boxed.calls).to.eql([]);
    expect(boxed.getSnapshot()).to.equal(boxed.getSnapshot());
    expect(boxed.calls).to.eql([[2]]);
  });

  it("computes and notifies once per cycle through a diamond, never from mixed states", () => {
    const { counter } = setup();
    const [a, b] = [counter("a"), counter("b")];
    const left = derive([a], (count) => count * 10);
    const right = derive([a, b], (x, y) => x + y);
    const top = counted([left, right, b], (...values) => values.join());
    const [first, second] = [collect(top.subscribeTo.All), collect(top.subscribeTo.All)];
    a.actions.add();
    expect(top.calls).to.eql([
      [0, 0, 0],
      [10, 2, 1],
    ]);
    expect([first, second]).to.eql([["10,2,1"], ["10,2,1"]]);
  });

  it("gets through 50 diamonds in a row", () => {
    const store = setup().counter("a");
    let top = store;
    for (let level = 0; level < 50; level++) {
      top = derive([derive([top], (x) => x), derive([top], (x) => x)], (x, y) => (x + y) / 2);
    }
    const seen = collect(top.subscribeTo.All);
    store.actions.add(3);
    expect(seen).to.eql([3]);
  });

  it("never sees an uncommitted state", async () => {
    const gate = deferred();
    const store = setup().counter("a", {
      actions: {
        slow() {
          this.nextState(1);
          return gate.promise;
        },
      },
    });
    const double = derive([store], (count) => count * 2);
    const done = store.dispatch("slow");
    expect(double.getSnapshot()).to.equal(0);
    gate.resolve();
    await done;
    expect(double.getSnapshot()).to.equal(2);
  });

  it("keeps an equal value, and then neither notifies nor recomputes what depends on it", () => {
    const store = setup().counter("a");
    const size = derive([store], (count) => ({ big: count > 1 }), { equals: shallowEqual });
    const label = counted([size], ({ big }) => (big ? "big" : "small"));
    const seen = collect(size.subscribeTo.All);
    const labels = collect(label.subscribeTo.All);
    for (let step = 0; step < 3; step++) store.actions.add();
    expect([seen, labels, label.calls.length]).to.eql([[{ big: true }], ["big"], 2]);
  });

  it("notifies even if the value was read first, and not after off()", () => {
    const store = setup().counter("a");
    const double = derive([store], (count) => count * 2);
    store.subscribeTo.All(() => double.getSnapshot());
    const seen = [];
    const subscription = double.subscribeTo.All((value) => seen.push(value));
    store.actions.add();
    subscription.off();
    store.actions.add();
    expect([seen, double.getSnapshot()]).to.eql([[2], 4]);
  });

  it("reports a failed computation once per cycle, and recovers", () => {
    const { counter, errors } = setup();
    const [a, b] = [counter("a"), counter("b")];
    const risky = counted([a, b], (x, y) => (x === 1 ? JSON.parse("") : x + y));
    const seen = collect(risky.subscribeTo.All);
    a.actions.add();
    expect(risky.getSnapshot).to.throw(SyntaxError);
    a.actions.add();
    expect([seen, errors.length, risky.calls.length]).to.eql([[4], 1, 3]);
  });

  it("follows a store through its async init", async () => {
    const store = setup().counter("a", { init: async () => 1 });
    const label = derive([store], (count) => count ?? "loading");
    const seen = collect(label.subscribeTo.All);
    expect(label.getSnapshot()).to.equal("loading");
    await store.ready;
    expect(seen).to.eql([1]);
  });
});
