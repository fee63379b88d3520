import { expect } from "chai";
import { transaction } from "lumenflux";
import { effect } from "lumenflux/effects";
import { createHistory } from "lumenflux/history";
import { app, collect, deferred, memoryStorage, nextTask, rejection, reloaded, savedApp, stopSaving } from "./setup.js";

const REFUSAL = new Error("No");

/** An effect that takes a function to run optimistically. `refuse` and `accept` end the run with that number. */
function withServer(context, options) {
  const runs = [];
  const run = (_, context) => {
    runs.push({ ...context, ...deferred() });
    return runs.at(-1).promise;
  };
  const save = effect(run, { optimistic: (send) => send(), concurrency: "parallel", onError() {}, ...options });
  const end = (how) => async (index) => (runs[index][how](REFUSAL), nextTask());
  const edit = (change) => save(() => context.store.actions.update(change));
  const set = (part) => edit((state) => ({ ...state, ...part }));
  return { ...context, runs, save, edit, set, refuse: end("reject"), accept: end("resolve") };
}

const optimistic = (first, options) => withServer(app(first), options);

describe("an optimistic change", () => {
  afterEach(stopSaving);

  it("shows before the run starts, and stays if that succeeds", async () => {
    const { store, set, runs, accept } = optimistic({ a: 0 });
    set({ a: 1 });
    expect([store.getState(), runs.length]).to.eql([{ a: 1 }, 1]);
    await accept(0);
    expect(store.getState()).to.eql({ a: 1 });
  });

  it("is taken back in every store in one cycle, to the very same states, before onError", async () => {
    const first = { a: 0 };
    const seen = [];
    const context = optimistic(first, { onError: () => seen.push(store.getState()) });
    const { dispatcher, store, counter, save, refuse } = context;
    const count = counter("count");
    const records = collect((push) => dispatcher.observe(push));
    save(() => (store.actions.merge({ a: 1 }), count.actions.add(2)));
    await refuse(0);
    expect(seen).to.have.ordered.members([first]);
    expect(count.getState()).to.equal(0);
    expect(records.map(({ type, origin }) => [type, origin])).to.eql([
      ["@optimistic", "action"],
      ["@takeBack", "taken-back"],
    ]);
    expect(records[1].takesBack).to.have.ordered.members([records[0]]);
  });

  it("runs no handler a second time", async () => {
    const { store, set, refuse } = optimistic({ a: 0, b: 0 });
    let calls = 0;
    set({ a: 1 });
    store.actions.update((state) => ({ ...state, b: ++calls }));
    await refuse(0);
    expect([store.getState(), calls]).to.eql([{ a: 0, b: 1 }, 1]);
  });

  for (const order of ["012", "021", "102", "120", "201", "210"]) {
    it(`shows the last value that is not refused, with refusals in the order ${order}`, async () => {
      const { store, set, refuse } = optimistic({ a: "first" });
      const standing = ["0", "1", "2"];
      for (const a of standing) set({ a });
      for (const index of order) {
        await refuse(index);
        standing.splice(standing.indexOf(index), 1);
        expect(store.getState().a).to.equal(standing.at(-1) ?? "first");
      }
    });
  }

  it("keeps a later value that happens to be the refused one", async () => {
    const { store, set, refuse, accept } = optimistic({ liked: false });
    for (const liked of [true, false, true]) set({ liked });
    await Promise.all([accept(1), accept(2)]);
    await refuse(0);
    expect(store.getState().liked).to.equal(true);
  });

  for (const [first, next] of [
    [false, true],
    [{ a: 0 }, { a: 1 }],
  ]) {
    it(`stands for as long as a repeat of it does, which changed nothing: ${JSON.stringify(next)}`, async () => {
      const { store, save, refuse } = optimistic(first);
      for (let click = 0; click < 3; click++) save(() => store.actions.set(structuredClone(next)));
      await refuse(0);
      await refuse(1);
      expect(store.getState()).to.eql(next);
      await refuse(2);
      expect(store.getState()).to.eql(first);
    });
  }

  it("leaves an added record for as long as a later edit of it stands", async () => {
    const { store, set, refuse } = optimistic({});
    set({ card: { title: "a", done: false } });
    set({ card: { title: "a", done: true } });
    await refuse(0);
    expect(store.getState()).to.eql({ card: { title: "a", done: true } });
    await refuse(1);
    expect(store.getState()).to.eql({});
  });

  const cases = {
    "a list that it began": [{}, { tags: ["x"] }, (s) => ({ tags: [...s.tags, "y"] }), { tags: ["y"] }],
    "a cell of a grid": [[0, 0, 0], [5, 0, 0], (cells) => cells.with(2, 7), [0, 0, 7]],
    "the same cell": [["", "", ""], ["x", "", ""], (cells) => cells.with(0, "o"), ["o", "", ""]],
    "a point": [[0, 0], [5, 6], () => [7, 8], [7, 8]],
    "a point whose numbers cross": [[1, 2], [2, 3], () => [2, 4], [2, 4]],
    "a repeat": [[1], [1, 1], (list) => [...list, 2], [1, 2]],
    "an item with no id, edited again": [
      [{ a: 0, b: 0 }],
      [{ a: 1, b: 0 }],
      ([x]) => [{ ...x, b: 1 }],
      [{ a: 0, b: 1 }],
    ],
    "an item with no id, then removed": [[{ a: 0 }], [{ a: 1 }], () => [], []],
    "an exchange of ids": [
      { l: ["a"], r: ["b"] },
      { l: ["b"], r: ["a"] },
      (s) => ({ ...s, r: [] }),
      { l: [], r: ["b"] },
    ],
    "a move between keyed groups": [
      { l: { a: { id: "a", n: 0 } }, r: {} },
      { l: {}, r: { a: { id: "a", n: 0 } } },
      (s) => ({ ...s, r: { a: { id: "a", n: 1 } } }),
      { l: { a: { id: "a", n: 1 } }, r: {} },
    ],
  };
  for (const [name, [first, mine, later, outcome]] of Object.entries(cases)) {
    it(`is taken out from under a later change: ${name}`, async () => {
      const { store, edit, refuse } = optimistic(first);
      edit(() => mine);
      store.actions.update(later);
      await refuse(0);
      expect(store.getState()).to.eql(outcome);
    });
  }

  it("starts no run if a handler or the function fails, and reports that once", async () => {
    const context = app(0);
    const { store, save, runs, errors } = withServer(context, { onError: undefined, dispatcher: context.dispatcher });
    save(() => (store.actions.set(1), store.actions.fail(2)));
    save(() => {
      store.actions.set(3);
      throw REFUSAL;
    });
    expect((await rejection(save(() => store.dispatch("set", 4)))).code).to.equal("async-transaction");
    await nextTask();
    expect([runs, store.getState(), errors.length, save.getSnapshot().status]).to.eql([[], 0, 2, "error"]);
  });

  it("waits for its commit on a busy queue, and takes no other transaction for its own", async () => {
    const { store, set, runs, refuse } = optimistic({});
    const gate = deferred();
    store.actions.slowly({ next: { slow: 1 }, until: gate.promise });
    transaction(() => store.actions.merge({ before: 1 }), { type: "@optimistic" });
    set({ mine: 1 });
    transaction(() => store.actions.merge({ after: 1 }));
    expect(runs).to.eql([]);
    gate.resolve();
    await nextTask();
    await refuse(0);
    expect(store.getState()).to.eql({ slow: 1, before: 1, after: 1 });
  });

  it("is taken back by an abort, also before its commit", async () => {
    const { dispatcher, store, save, set, runs } = optimistic({});
    set({ a: 1 });
    store.actions.slowly({ next: { a: 1, slow: 1 } });
    set({ b: 1 });
    save.abort();
    await dispatcher.settled();
    await nextTask();
    expect([store.getState(), runs.length]).to.eql([{ slow: 1 }, 1]);
  });

  it("queues by default, and shows each change at once", async () => {
    const { store, set, runs, refuse } = optimistic({}, { concurrency: undefined });
    set({ a: 1 });
    set({ b: 1 });
    expect([store.getState(), runs.length]).to.eql([{ a: 1, b: 1 }, 1]);
    await refuse(0);
    expect([store.getState(), runs.length]).to.eql([{ b: 1 }, 2]);
  });

  for (const options of [{ concurrency: "latest" }, { debounce: 60_000 }]) {
    it(`makes way for a call that supersedes it with the same value: ${JSON.stringify(options)}`, () => {
      const { store, save, set } = optimistic({ a: 0, b: 0 }, options);
      set({ a: 1, b: 1 });
      set({ a: 1 });
      expect(store.getState()).to.eql({ a: 1, b: 0 });
      save.abort();
      expect(store.getState()).to.eql({ a: 0, b: 0 });
    });
  }

  it("is not made by a call that is dropped", () => {
    const { store, set } = optimistic({}, { concurrency: "ignore" });
    set({ a: 1 });
    set({ b: 1 });
    expect(store.getState()).to.eql({ a: 1 });
  });

  it("stays apart from a transaction that it is called in", async () => {
    const { store, set, refuse } = optimistic({});
    await transaction(() => (store.actions.merge({ outer: 1 }), set({ a: 1 }), void set({ b: 1 })));
    await nextTask();
    await refuse(0);
    expect(store.getState()).to.eql({ outer: 1, b: 1 });
  });

  it("writes nothing into a later store with the same id", async () => {
    const { store, counter, edit, refuse } = optimistic(5);
    edit(() => 6);
    store.unregister();
    const successor = counter("store");
    await refuse(0);
    expect(successor.getState()).to.equal(0);
  });

  it("tells the run what it changed, without what has been refused, also on a busy queue", async () => {
    const { store, counter, set, runs, refuse } = optimistic({ a: 0, b: 0 }, { concurrency: "queue" });
    const gate = deferred();
    set({ a: 1 });
    set({ b: 1 });
    store.actions.slowly({ next: store.getState(), until: gate.promise });
    await refuse(0);
    expect(runs).to.have.length(1);
    gate.resolve();
    await nextTask();
    expect(runs[1].changeTo(store)).to.eql({ before: { a: 0, b: 0 }, after: { a: 0, b: 1 } });
    expect(runs[1].changeTo(counter("other"))).to.eql({ before: 0, after: 0 });
  });

  it("tells a later run the same if it starts out of turn", async () => {
    const { store, set, runs, refuse } = optimistic({ a: 0, b: 0, c: 0 });
    for (const name of "abc") set({ [name]: 1 });
    await refuse(0);
    expect(runs[2].changeTo(store)).to.eql({ before: { a: 0, b: 1, c: 0 }, after: { a: 0, b: 1, c: 1 } });
  });

  it("takes a later edit along when its move is refused after others", async () => {
    const card = { id: 1, title: "" };
    const { store, set, refuse } = optimistic({ todo: [card], doing: [], done: [], a: 0, b: 0 });
    set({ a: 1 });
    set({ todo: [], doing: [card] });
    set({ b: 1 });
    set({ doing: [], done: [card] });
    await refuse(1);
    store.actions.merge({ done: [{ id: 1, title: "Tea" }] });
    await refuse(2);
    await refuse(3);
    expect(store.getState()).to.eql({ todo: [{ id: 1, title: "Tea" }], doing: [], done: [], a: 1, b: 0 });
  });

  it("has an item once when its removal, the undo of that and two moves are all refused", async () => {
    const card = { id: 1 };
    const { store, save, set, refuse } = optimistic({ a: [card], b: [], c: [], d: [] });
    const history = createHistory([store]);
    set({ a: [] });
    save(history.undo);
    set({ a: [], b: [card] });
    await refuse(1);
    set({ b: [], c: [card] });
    await refuse(2);
    store.actions.merge({ c: [], d: [card] });
    await refuse(3);
    await refuse(0);
    expect(store.getState()).to.eql({ a: [], b: [], c: [], d: [card] });
  });

  it("keeps the ends at which items came to the list that it emptied, long after", async () => {
    const { store, set, refuse } = optimistic({ list: ["middle"], ticks: 0 });
    set({ list: [] });
    for (let ticks = 1; ticks <= 60; ticks++) store.actions.merge({ ticks });
    store.actions.merge({ list: ["last"] });
    store.actions.merge({ list: ["first", "last"] });
    store.actions.merge({ ticks: 0 });
    await refuse(0);
    expect(store.getState().list).to.eql(["first", "middle", "last"]);
  });

  it("is taken out of the saved state too", async () => {
    const storage = memoryStorage();
    const { saving, set, refuse } = withServer(savedApp({ a: 0 }, { storage }));
    set({ a: 1 });
    await saving.flush();
    await refuse(0);
    await saving.flush();
    expect(reloaded(storage)).to.eql({ a: 0 });
  });

  describe("and a history", () => {
    function undoable(first, options) {
      const context = optimistic(first);
      return { ...context, edits: createHistory([context.store], options) };
    }

    it("never brings a refused value back", async () => {
      const { store, edits, set, refuse } = undoable({ a: "first", b: 0 });
      set({ a: "refused" });
      store.actions.merge({ b: 1 });
      store.actions.merge({ a: "later" });
      await refuse(0);
      const states = collect(store.subscribeTo.All);
      for (const move of ["undo", "undo", "undo", "redo", "redo", "redo"]) edits[move]();
      expect(states.map(({ a, b }) => `${a} ${b}`)).to.eql(["first 1", "first 0", "first 1", "later 1"]);
    });

    it("takes it out of a group, and leaves the rest", async () => {
      const { store, edits, set, refuse } = undoable({ a: 0, b: 0 }, { group: () => true, groupTimeout: Infinity });
      set({ a: 1 });
      set({ b: 1 });
      edits.undo();
      await refuse(0);
      edits.redo();
      expect(store.getState()).to.eql({ a: 0, b: 1 });
    });

    it("can be an undo or a redo, whose step returns if it is refused", async () => {
      const { store, edits, save, runs, refuse, accept } = undoable(0);
      const now = () => [store.getState(), edits.getSnapshot()];
      store.actions.set(1);
      save(edits.undo);
      expect(now()).to.eql([0, { canUndo: false, canRedo: true }]);
      await nextTask();
      expect(runs[0].changeTo(store)).to.eql({ before: 1, after: 0 });
      await refuse(0);
      expect(now()).to.eql([1, { canUndo: true, canRedo: false }]);
      save(edits.undo);
      save(edits.redo);
      await nextTask();
      await accept(1);
      await refuse(2);
      expect(now()).to.eql([0, { canUndo: false, canRedo: true }]);
    });

    for (const isAlsoRefused of [false, true]) {
      it(`gets that step back only if a further undo on its path is refused too: ${isAlsoRefused}`, async () => {
        const card = { id: 1 };
        const { store, save, refuse, accept } = optimistic({ todo: [card], done: [] });
        const history = createHistory([store]);
        store.actions.set({ todo: [], done: [card] });
        store.actions.set({ todo: [], done: [] });
        save(history.undo);
        save(history.undo);
        await nextTask();
        await refuse(0);
        expect(history.getSnapshot().canUndo).to.equal(false);
        await (isAlsoRefused ? refuse : accept)(1);
        history.undo();
        expect(store.getState()).to.eql(isAlsoRefused ? { todo: [], done: [card] } : { todo: [card], done: [] });
      });
    }

    it("does not get the step of a refused undo back if its path has been set from outside", async () => {
      const { dispatcher, store, edits, save, refuse } = undoable(0);
      store.actions.set(1);
      save(edits.undo);
      dispatcher.load(store, () => 9);
      await nextTask();
      await refuse(0);
      expect([store.getState(), edits.getSnapshot().canUndo]).to.eql([9, false]);
    });
  });
});
