import { expect } from "chai";
import { Dispatcher, defineStore, dispatcher, dispatcherOf } from "lumenflux";

const total = defineStore({
  id: "total",
  init: () => 0,
  actions: {
    async add(_, For) {
      await For(items.in(this));
      this.nextState(items.in(this).getState().length);
    },
  },
});
const items = defineStore({
  id: "items",
  init: () => [],
  actions: {
    add(item) {
      this.nextState([...this.getState(), item]);
    },
  },
});

describe("defineStore", () => {
  it("registers nothing until asked, and then once per dispatcher", () => {
    const [a, b] = [new Dispatcher(), new Dispatcher()];
    expect([dispatcher.snapshot(), a.snapshot()]).to.eql([{}, {}]);
    expect(items.in(a)).to.equal(items.in(a)).and.not.equal(items.in(b));
    expect(dispatcherOf(items.in(a))).to.equal(a);
  });

  it("lets a handler reach its sibling on the same dispatcher", async () => {
    const [a, b] = [new Dispatcher(), new Dispatcher()];
    for (const scope of [a, b]) items.in(total.in(scope));
    await Promise.all([
      total.in(a).dispatch("add"),
      items.in(a).dispatch("add", "x"),
      items.in(b).dispatch("add", "y"),
    ]);
    expect([a.snapshot().total, b.snapshot()]).to.eql([2, { total: 1, items: ["y"] }]);
  });

  it("starts afresh after unregister", () => {
    const scope = new Dispatcher();
    items.in(scope).actions.add("x");
    items.in(scope).unregister();
    expect(items.in(scope).getState()).to.eql([]);
  });

  it("refuses what is neither a dispatcher nor on one", () => {
    for (const scope of [undefined, {}, { id: "items" }]) expect(() => items.in(scope)).to.throw("Expected a");
  });
});
