import { expect } from "chai";
import { Collection, derive, focus, originOf, serverStateOf, transaction } from "lumenflux";
import { collect, setup } from "./setup.js";

function holding(state) {
  const scope = setup();
  const store = scope.registerStore({
    id: "store",
    init: () => state,
    actions: {
      set(next) {
        this.nextState(next);
      },
      setSilently(next) {
        this.nextState(next);
        return null;
      },
      fail(next) {
        this.nextState(next);
        throw new Error("Refused");
      },
    },
  });
  return { ...scope, store, ...store.actions };
}

const heard = (source) => collect(source.subscribeTo.All);

describe("focus", () => {
  it("reads through objects, arrays, Maps, collections and instances", () => {
    const key = {};
    const { store } = holding({ list: [new Map([[key, new Collection([[7, new URL("https://example.com/a")]])]])] });
    expect(focus(store, "list", 0, key, 7, "pathname").getSnapshot()).to.equal("/a");
    expect(focus(store, "list", "length").getSnapshot()).to.equal(1);
    expect(focus(store)).to.equal(store);
  });

  it("gives undefined where the path is missing, and for what is only inherited", () => {
    const { store } = holding({ list: [], none: null, text: "abc", byId: {} });
    const paths = [
      ["no", "x"],
      ["list", 3, "x"],
      ["none", "x"],
      ["text", 0],
      ["byId", "constructor"],
      ["list", "map"],
    ];
    for (const path of paths) expect(focus(store, ...path).getSnapshot()).to.equal(undefined);
  });

  it("gives the same source for the same path, in one step or several", () => {
    const { store } = holding({});
    expect(focus(store, "a", 1)).to.equal(focus(store, "a", 1));
    expect(focus(focus(store, "a"), 1)).to.equal(focus(store, "a", 1));
    expect(focus(store, "a", 2)).not.to.equal(focus(store, "a", 1));
  });

  it("refuses what is no source", () => {
    for (const source of [undefined, {}, { in() {} }]) {
      expect(() => focus(source, "a"))
        .to.throw("takes a store")
        .with.property("code", "not-a-source");
    }
  });

  it("calls only those whose value has changed, a parent before its children", () => {
    const { store, set } = holding({ rows: [{ n: 1 }, { n: 2 }] });
    const calls = [];
    for (const path of [[0, "n"], [1, "n"], [1], []]) {
      focus(store, "rows", ...path).subscribeTo.All(() => calls.push(path.join()));
    }
    set({ rows: [{ n: 1 }, { n: 3 }] });
    expect(calls).to.eql(["", "1", "1,n"]);
  });

  it("follows a row that is removed and comes back", () => {
    const rows = new Collection([["a", { title: "Tea" }]]);
    const { store, set, errors } = holding(rows);
    const titles = heard(focus(store, "a", "title"));
    set(rows.without("a"));
    set(null);
    set(new Collection(rows));
    expect([titles, errors]).to.eql([[undefined, "Tea"], []]);
  });

  it("reads only the followed paths, and nothing below an unchanged branch", () => {
    const reads = [];
    const spy = (object) => new Proxy(object, { get: (target, key) => (reads.push(key), target[key]) });
    const quiet = spy({ deep: 1 });
    // No store, whose development checks read all of its state.
    let state = { quiet, loud: spy({ followed: 1, other: 1 }) };
    let notify;
    const store = { getSnapshot: () => state, subscribeTo: { All: (callback) => (notify = callback) } };
    heard(focus(store, "quiet", "deep"));
    heard(focus(store, "loud", "followed"));
    reads.length = 0;
    state = { quiet, loud: spy({ followed: 2, other: 2 }) };
    notify();
    expect(reads).to.include("followed").and.not.include("deep").and.not.include("other");
  });

  it("looks up only the changed record of a collection, however many are followed", () => {
    const rows = new Collection(Array.from({ length: 2000 }, (_, id) => [id, id]));
    const { store, set } = holding(rows);
    const calls = rows.ids.map((id) => heard(focus(store, id)));
    const next = rows.with(1500, "new");
    const asked = new Set();
    next.get = (id) => (asked.add(id), Collection.prototype.get.call(next, id));
    set(next);
    expect([[...asked], calls.flat()]).to.eql([[1500], ["new"]]);
  });

  it("has one subscription for all its paths, and none once they are left", () => {
    let open = 0;
    const source = { getSnapshot: () => ({}), subscribeTo: { All: () => (open++, { off: () => open-- }) } };
    const subscriptions = [["a"], ["a"], ["a", "b"], ["c"]].map((path) =>
      focus(source, ...path).subscribeTo.All(() => {}),
    );
    expect(open).to.equal(1);
    for (const subscription of [...subscriptions, ...subscriptions]) subscription.off();
    expect(open).to.equal(0);
  });

  it("sees no rollback, and a transaction once", async () => {
    const { store, set, fail } = holding({ n: 0 });
    const values = heard(focus(store, "n"));
    fail({ n: 9 });
    await transaction(() => [1, 2].forEach((n) => set({ n })));
    expect(values).to.eql([2]);
  });

  it("passes over a subscriber that is ended during the notification, and one that begins in it", () => {
    const { store, set } = holding({ a: 0, b: 0 });
    let late;
    focus(store, "a").subscribeTo.All(() => {
      second.off();
      late ??= [heard(focus(store, "a")), heard(focus(store, "b"))];
    });
    const afterEnd = [];
    const second = focus(store, "b").subscribeTo.All((value) => afterEnd.push(value));
    set({ a: 1, b: 1 });
    expect(late).to.eql([[], []]);
    set({ a: 0, b: 0 });
    expect([late, afterEnd]).to.eql([[[0], [0]], []]);
  });

  it("corrects one who has read a silent change, when the next commit takes that back", () => {
    const first = { n: 0 };
    const { store, set, setSilently } = holding(first);
    const n = focus(store, "n");
    const values = heard(n);
    setSilently({ n: 1 });
    expect([n.getSnapshot(), values]).to.eql([1, []]);
    set(first);
    expect(values).to.eql([0]);
  });

  it("reports what a subscriber or a getter throws, and calls the rest", () => {
    const { store, set, errors } = holding({ a: 0, b: 0, c: 0 });
    const [one, other] = [new Error("One"), new Error("Other")];
    focus(store, "a").subscribeTo.All(() => {
      throw one;
    });
    const [b, c] = [heard(focus(store, "b")), heard(focus(store, "c"))];
    set({ a: 1, b: 1, c: 1 });
    set({
      a: 2,
      get b() {
        throw other;
      },
      c: 2,
    });
    set({ a: 2, b: 1, c: 2 });
    expect([b, c]).to.eql([
      [1, 1],
      [1, 2],
    ]);
    expect(errors.map(({ owner, error }) => [owner, error.errors ?? error])).to.eql([
      ["store", one],
      ["store", [one, other]],
    ]);
  });

  it("works under and over derive, with no half-made state", () => {
    const { store, set } = holding({ a: 1, b: 1, c: 1 });
    const sum = derive([focus(store, "a"), focus(store, "b")], (a, b) => ({ total: a + b }));
    const totals = heard(focus(sum, "total"));
    set({ a: 2, b: 2, c: 1 });
    set({ a: 3, b: 1, c: 2 });
    expect(totals).to.eql([4]);
  });

  it("waits for an async init", async () => {
    const { store } = holding(Promise.resolve({ n: 1 }));
    const values = heard(focus(store, "n"));
    expect(focus(store, "n").getSnapshot()).to.equal(undefined);
    await store.ready;
    expect(values).to.eql([1]);
  });

  it("follows time travel, and knows its source's origin and server state", async () => {
    const { store, set, dispatcher } = holding({ n: 0 });
    const n = focus(store, "n");
    const calls = [];
    n.subscribeTo.All((value) => calls.push([value, originOf(n)]));
    expect(serverStateOf(n)).to.equal(undefined);
    await dispatcher.hydrate({ store: { n: 5 } });
    set({ n: 6 });
    dispatcher.preview({ store: { n: 1 } });
    expect(calls).to.eql([
      [5, "server"],
      [6, "action"],
      [1, "time-travel"],
    ]);
    expect(serverStateOf(n)).to.eql({ state: 5 });
  });
});
