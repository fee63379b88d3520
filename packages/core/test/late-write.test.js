// Writes from a timer while the queue is busy.
import { expect } from "chai";
import { BaseStore } from "lumenflux";
import { deferred, nextTask, setup } from "./setup.js";

function app(first, definition) {
  const tools = setup();
  const left = [];
  const store = tools.registerStore({
    init: () => first,
    actions: {
      leave() {
        left.push(this);
      },
      update(change) {
        this.nextState(change(this.getState()));
      },
      async slowly({ before, until, after }) {
        if (before) this.nextState(before(this.getState()));
        await until;
        if (after) this.nextState(after(this.getState()));
      },
    },
    ...definition,
  });
  const other = tools.registerStore({ init: () => 0, actions: { wait: (promise) => promise } });
  const [one, two] = [0, 1].map(() => (store.actions.leave(), left.pop()));

  /** Runs each timer in a task of its own while an action is under way, and gives the state in the end. */
  async function during({ fails, ...own }, ...timers) {
    const gate = deferred();
    if (own.before || own.after) store.actions.slowly({ ...own, until: gate.promise });
    else other.actions.wait(gate.promise);
    for (const timer of timers) await nextTask().then(timer);
    await nextTask();
    gate[fails ? "reject" : "resolve"]();
    await tools.dispatcher.settled();
    return store.getState();
  }
  return { ...tools, store, one, two, during };
}

const write =
  (context, change, reader = context) =>
  () =>
    context.nextState(change(reader.getState()));
const drop = (id) => (list) => list.filter((item) => (item.id ?? item) !== id);

describe("a late write on a busy queue", () => {
  const { warn } = console;
  before(() => (console.warn = () => {}));
  after(() => (console.warn = warn));

  for (const list of [
    ["a", "b", "c"],
    [{ id: "a" }, { id: "b" }, { id: "c" }],
  ]) {
    for (const by of ["this", "the wrapper"]) {
      it(`removes its own of ${JSON.stringify(list)}, read by ${by}`, async () => {
        const { store, one, two, during } = app(list);
        const reader = by === "this" ? undefined : store;
        expect(await during({}, write(one, drop("a"), reader), write(two, drop("c"), reader))).to.eql([list[1]]);
      });
    }
  }

  it("counts each tick, and lets no running handler see one early", async () => {
    const { store, one, two, during } = app(0);
    const ticks = [one, two, one].map((context) => write(context, (n) => n + 1));
    expect(await during({}, ...ticks, () => expect(store.getState()).to.equal(0))).to.equal(3);
  });

  it("keeps what an action ahead of it in the queue does", async () => {
    const { store, one, during } = app(["a", "b"]);
    const queue = () => store.actions.update((list) => ["first", ...list, "last"]);
    expect(await during({}, queue, write(one, drop("a")))).to.eql(["first", "b", "last"]);
  });

  it("finds an item with no id that the actions ahead of it have edited and shifted", async () => {
    const { store, one, during } = app([{ text: "tea" }]);
    const edit = () => store.actions.update(([tea]) => [{ ...tea, done: true }]);
    const shift = () => store.actions.update((list) => [{ text: "cake" }, ...list]);
    const rename = write(one, ([tea]) => [{ ...tea, text: "green tea" }]);
    expect(await during({}, edit, shift, rename)).to.eql([{ text: "cake" }, { text: "green tea", done: true }]);
  });

  const item = (id, done = false) => ({ id, done });
  const finish = (id) => (list) => list.map((other) => (other.id === id ? { ...other, done: true } : other));
  const append = (last) => (list) => [...list, last];
  // The first state, the action's change, the timer's, and the state with both and with the timer's alone.
  const cases = {
    fields: [{ n: 0 }, (s) => ({ ...s, n: 9 }), (s) => ({ ...s, ticks: 1 }), { n: 9, ticks: 1 }, { n: 0, ticks: 1 }],
    "nested fields": [
      { v: { a: 0 } },
      () => ({ v: {} }),
      (s) => ({ v: { ...s.v, b: 1 } }),
      { v: { b: 1 } },
      { v: { a: 0, b: 1 } },
    ],
    "a list": [[], append("x"), append("tick"), ["x", "tick"], ["tick"]],
    "a list with repeats": [[1, 1], append(2), append(1), [1, 1, 2, 1], [1, 1, 1]],
    "a sorted list": [[2, 1], (list) => list.toSorted(), append(3), [1, 2, 3], [2, 1, 3]],
    "one item": [
      [item(1)],
      (l) => [{ ...l[0], title: "t" }],
      finish(1),
      [{ ...item(1, true), title: "t" }],
      [item(1, true)],
    ],
    "a removal": [[item(1), item(2)], drop(1), finish(2), [item(2, true)], [item(1), item(2, true)]],
    "an added item": [[], append(item(1)), finish(1), [item(1, true)], []],
    "an added item with no id": [[], append({}), finish(undefined), [{ done: true }], []],
    "a Map": [
      new Map(),
      (m) => new Map(m).set(1, 1),
      (m) => new Map(m).set(2, 2),
      new Map([
        [1, 1],
        [2, 2],
      ]),
      new Map([[2, 2]]),
    ],
    "a Set": [new Set([0]), () => new Set([1]), (s) => new Set(s).add(2), new Set([1, 2]), new Set([0, 2])],
    "a number": [0, () => 100, (n) => n + 1, 101, 0],
  };
  for (const [name, [first, action, timer, both, alone]] of Object.entries(cases)) {
    it(`builds on a running action's write, which stays rolled back if that fails: ${name}`, async () => {
      for (const fails of [false, true]) {
        const { one, during } = app(first);
        expect(await during({ before: action, fails }, write(one, timer))).to.eql(fails ? alone : both);
      }
    });
  }

  it("keeps what a pending load brings", async () => {
    const { dispatcher, store, one } = app([]);
    dispatcher.load(store, Promise.resolve(append("loaded")));
    write(one, append("tick"))();
    await dispatcher.settled();
    expect(store.getState()).to.eql(["loaded", "tick"]);
  });

  it("keeps what the running action writes afterwards", async () => {
    const { one, during } = app(["a"]);
    expect(await during({ after: append("b") }, write(one, drop("a")))).to.eql(["b"]);
  });

  it("does not bring back a write that was rolled back while it awaited something", async () => {
    const { store, one, during } = app({ n: 0 });
    let read;
    await during({ before: () => ({ n: 9 }), fails: true }, () => (read = one.getState()));
    one.nextState({ ...read, ticks: 1 });
    expect(store.getState()).to.eql({ n: 0, ticks: 1 });
  });

  it("replaces the state if it has not read it, and takes back its own earlier write", async () => {
    const { store, one, during } = app({ n: 0 });
    const raise = () => store.actions.update(() => ({ n: 5 }));
    expect(
      await during(
        {},
        () => one.getState(),
        raise,
        () => one.nextState({ n: 0 }),
      ),
    ).to.eql({ n: 0 });
    const flicker = () => [one.getState()].forEach((state) => [1, 0].forEach((n) => one.nextState({ ...state, n })));
    expect(await during({}, flicker)).to.eql({ n: 0 });
  });

  it("goes through a definition's own nextState once", async () => {
    const calls = [];
    function nextState(next) {
      calls.push(next);
      this.state = { list: next.list, size: "known" };
    }
    const { one, two, during } = app({ list: ["a", "b"] }, { nextState });
    const remove =
      (name) =>
      ({ list }) => ({ list: drop(name)(list) });
    expect(await during({}, write(one, remove("a")), write(two, remove("b")))).to.eql({ list: [], size: "known" });
    expect(calls).to.have.length(2);
  });

  it("works in a class store", async () => {
    class Toasts extends BaseStore {
      initState() {
        this.nextState({ list: ["a", "b"] });
      }
    }
    const { dispatcher, during } = app(0);
    const toasts = new Toasts();
    dispatcher.registerStore(toasts);
    await during({}, ...["a", "b"].map((name) => write(toasts, ({ list }) => ({ list: drop(name)(list) }))));
    expect(toasts.getState()).to.eql({ list: [] });
  });

  it("ends on circular states", async () => {
    const ring = (n) => {
      const state = { n };
      return Object.assign(state, { self: state });
    };
    const { one, during } = app(ring(0));
    expect(
      (
        await during(
          { after: () => ring(1) },
          write(one, () => ring(2)),
        )
      ).n,
    ).to.equal(2);
  });
});
