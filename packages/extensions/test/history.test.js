import { expect } from "chai";
import { BaseStore } from "lumenflux";
import { createHistory } from "lumenflux/history";
import { app, collect, deferred, setup, until } from "./setup.js";

function undoable(first, options) {
  const context = app(first);
  return { ...context, edits: createHistory([context.store], options) };
}

/** The state after each undo, until there is none left. */
function unwind(edits, store) {
  const states = [];
  while (edits.getSnapshot().canUndo) {
    edits.undo();
    states.push(store.getState());
  }
  return states;
}

describe("createHistory", () => {
  it("undoes and redoes to the very same states, and tells when it can", () => {
    const [first, second] = [{ n: 0 }, { n: 1 }];
    const { store, edits } = undoable(first);
    const abilities = collect(edits.subscribeTo.All);
    const states = collect(store.subscribeTo.All);
    const { undo, redo } = edits;
    store.actions.set(second);
    undo();
    undo();
    redo();
    redo();
    expect(states).to.have.ordered.members([second, first, second]);
    expect(abilities).to.eql([
      { canUndo: true, canRedo: false },
      { canUndo: false, canRedo: true },
      { canUndo: true, canRedo: false },
    ]);
  });

  it("takes one cycle back across all its stores at once, and leaves other stores alone", () => {
    const { counter } = setup();
    const [a, b, other] = ["a", "b", "other"].map((id) => counter(id));
    const edits = createHistory([a, b]);
    a.actions.add(2);
    const seen = collect((push) => a.subscribeTo.All(() => push([a, b, other].map((store) => store.getSnapshot()))));
    edits.undo();
    expect(seen).to.eql([[0, 0, 2]]);
    expect(edits.getSnapshot().canUndo).to.equal(false);
  });

  it("forgets what could be redone at a new step, but not at a failed or empty one", () => {
    const { store, edits } = undoable(0);
    store.actions.set(1);
    edits.undo();
    store.actions.fail(5);
    store.actions.set(0);
    expect(edits.getSnapshot()).to.eql({ canUndo: false, canRedo: true });
    store.actions.set(2);
    expect(edits.getSnapshot()).to.eql({ canUndo: true, canRedo: false });
  });

  it("adds no step for a copy that changes nothing", () => {
    const { store, edits } = undoable({ items: ["tea"], open: true });
    store.actions.merge({ open: true });
    store.actions.update((state) => ({ ...state, items: state.items.filter(Boolean) }));
    expect(edits.getSnapshot().canUndo).to.equal(false);
  });

  it("records an action that returns null, and a write from a timer", async () => {
    const { registerStore } = setup();
    const store = registerStore({
      init: () => 0,
      actions: {
        start() {
          this.nextState(1);
          setTimeout(() => this.nextState(2));
          return null;
        },
      },
    });
    const edits = createHistory([store]);
    store.actions.start();
    await until(() => store.getState() === 2);
    expect(unwind(edits, store)).to.eql([1, 0]);
  });

  it("keeps 100 steps unless given a limit", () => {
    for (const [options, oldest] of [
      [{}, 50],
      [{ limit: 3 }, 147],
    ]) {
      const { store, edits } = undoable(0, options);
      for (let n = 1; n <= 150; n++) store.actions.set(n);
      expect(unwind(edits, store).at(-1)).to.equal(oldest);
    }
  });

  it("moves one step per call when called during a running cycle", async () => {
    const { dispatcher, store, edits } = undoable(0);
    const gate = deferred();
    store.actions.set(1);
    store.actions.slowly({ next: 2, until: gate.promise });
    const states = collect(store.subscribeTo.All);
    for (const move of ["undo", "undo", "undo", "redo", "redo", "undo"]) edits[move]();
    store.actions.update((n) => n + 10);
    edits.redo();
    gate.resolve();
    await dispatcher.settled();
    expect(states).to.eql([2, 1, 0, 1, 2, 1, 11]);
  });

  it("undoes the very cycle from whose handler or subscriber it is called", () => {
    const { store, edits } = undoable(0);
    store.actions.set(1);
    store.actions.update(() => (edits.undo(), 2));
    expect(store.getState()).to.equal(1);
    store.subscribeTo.All((n) => n === 3 && edits.undo());
    store.actions.set(3);
    expect(store.getState()).to.equal(1);
  });

  it("clears in its turn, so the actions before it leave no step", async () => {
    const { dispatcher, store, edits } = undoable(0);
    store.actions.slowly({ next: 1 });
    edits.clear();
    store.actions.set(2);
    await dispatcher.settled();
    expect(unwind(edits, store)).to.eql([1]);
  });

  it("records nothing after off", () => {
    const { store, edits } = undoable(0);
    store.actions.set(1);
    edits.off();
    store.actions.set(2);
    edits.undo();
    expect([store.getState(), edits.getSnapshot().canUndo]).to.eql([2, false]);
  });

  it("undoes added and deleted fields", () => {
    const { store, edits } = undoable({ old: 1, other: 0 }, { filter: ({ type }) => type === "set" });
    store.actions.set({ added: undefined, other: 0 });
    store.actions.merge({ other: 1 });
    edits.undo();
    expect(store.getState()).to.eql({ old: 1, other: 1 });
    edits.redo();
    expect(store.getState()).to.eql({ added: undefined, other: 1 });
  });

  it("works on a store with async init, whose first state is no step", async () => {
    const { dispatcher, store } = app(undefined, { init: async () => ["first"] });
    const edits = createHistory([store]);
    store.actions.set(["second"]);
    edits.undo();
    await dispatcher.settled();
    expect([store.getState(), edits.getSnapshot().canUndo]).to.eql([["first"], false]);
  });

  it("works on a class store", () => {
    const { dispatcher } = setup();
    const store = new (class extends BaseStore {
      write({ text }) {
        this.nextState(text);
      }
    })();
    dispatcher.registerStore(store);
    const edits = createHistory([store]);
    for (const text of ["a", "b"]) dispatcher.dispatch({ type: "write", text });
    expect(unwind(edits, store)).to.eql(["a", undefined]);
  });

  it("leaves no state behind for a store that has been unregistered", () => {
    const { counter } = setup();
    const [a, b] = [counter("a"), counter("b")];
    const edits = createHistory([a, b]);
    a.actions.add();
    a.actions.add();
    b.unregister();
    edits.undo();
    expect([a.getState(), counter("b").getState()]).to.eql([1, 0]);
  });

  it("leaves alone a later store that has the same id", () => {
    const { store, counter, edits } = undoable(0);
    store.actions.set(1);
    store.unregister();
    const successor = counter("store");
    successor.actions.add(50);
    expect(unwind(edits, successor)).to.eql([50]);
  });

  it("refuses wrong arguments", () => {
    const [here, there] = [setup().counter("here"), setup().counter("there")];
    expect(() => createHistory(here)).to.throw(/array of one or more stores/);
    expect(() => createHistory([])).to.throw(/array of one or more stores/);
    expect(() => createHistory([here, there])).to.throw(/"there" is not on the dispatcher of "here"/);
    for (const limit of [0, -1, 1.5, NaN, "5"]) expect(() => createHistory([here], { limit })).to.throw(/limit/);
    expect(() => createHistory([here], { groupTimeout: -1 })).to.throw(/groupTimeout/);
  });

  describe("filter", () => {
    const options = { filter: ({ payload }) => !("selected" in payload) };

    it("adds no step, and its fields stay through undo and redo", () => {
      const { store, edits } = undoable({ text: "", selected: 0 }, options);
      store.actions.merge({ text: "a" });
      store.actions.merge({ selected: 1 });
      expect(unwind(edits, store)).to.eql([{ text: "", selected: 1 }]);
      store.actions.merge({ selected: 2 });
      edits.redo();
      expect(store.getState()).to.eql({ text: "a", selected: 2 });
    });

    it("gives a filtered change to a step's own field back at the redo", () => {
      const { store, edits } = undoable({ text: "" }, options);
      store.actions.merge({ text: "a" });
      store.actions.merge({ text: "ab", selected: 1 });
      edits.undo();
      edits.redo();
      expect(store.getState()).to.eql({ text: "ab", selected: 1 });
    });

    it("that throws is reported, and the state stays", () => {
      const { store, errors } = undoable(0, options);
      store.actions.set(1);
      expect([store.getState(), errors.length]).to.eql([1, 1]);
    });
  });

  describe("group", () => {
    const byField = {
      group: ({ type, payload }) => type === "merge" && Object.keys(payload)[0],
      groupTimeout: Infinity,
    };

    it("makes one step of cycles in a row with the same key", () => {
      const { store, edits } = undoable({ title: "", body: "" }, byField);
      for (const part of [{ title: "a" }, { title: "ab" }, { body: "x" }, { body: "xy" }]) store.actions.merge(part);
      expect(unwind(edits, store)).to.eql([
        { title: "ab", body: "" },
        { title: "", body: "" },
      ]);
      edits.redo();
      expect(store.getState().title).to.equal("ab");
    });

    it("does not group cycles that have no key", () => {
      const { store, edits } = undoable(0, byField);
      store.actions.set(1);
      store.actions.set(2);
      expect(unwind(edits, store)).to.eql([1, 0]);
    });

    it("ends at a pause", async () => {
      const { store, edits } = undoable(0, { group: () => true, groupTimeout: 10 });
      store.actions.set(1);
      const last = performance.now();
      await until(() => performance.now() > last + 20);
      store.actions.set(2);
      expect(unwind(edits, store)).to.eql([1, 0]);
    });

    it("ends at an undo or redo", () => {
      const { store, edits } = undoable({ title: "" }, byField);
      store.actions.merge({ title: "a" });
      edits.undo();
      edits.redo();
      store.actions.merge({ title: "ab" });
      expect(unwind(edits, store)).to.eql([{ title: "a" }, { title: "" }]);
    });

    it("leaves no step when it cancels itself out", () => {
      const { store, edits } = undoable({ title: "" }, byField);
      store.actions.merge({ title: "a" });
      store.actions.merge({ title: "" });
      expect(edits.getSnapshot().canUndo).to.equal(false);
    });

    it("does not take in a filtered change made in its middle", () => {
      const filter = ({ payload }) => "title" in payload;
      const { store, edits } = undoable({ title: "", caret: 0 }, { ...byField, filter });
      for (const part of [{ title: "a" }, { caret: 1 }, { title: "ab" }]) store.actions.merge(part);
      expect(unwind(edits, store)).to.eql([{ title: "", caret: 1 }]);
    });
  });

  describe("a change from outside", () => {
    it("is no step, and ends the steps that would revert it, on both sides", () => {
      const { dispatcher, store, edits } = undoable([]);
      store.actions.set([1]);
      store.actions.set([1, 2]);
      edits.undo();
      dispatcher.restore({ store: [2] });
      expect(edits.getSnapshot()).to.eql({ canUndo: false, canRedo: false });
    });

    it("leaves the steps that set other fields", () => {
      const { dispatcher, store, edits } = undoable({ a: 0, b: 0 });
      for (const part of [{ b: 1 }, { a: 1 }, { b: 2 }, { b: 3 }]) store.actions.merge(part);
      dispatcher.load(store, (state) => ({ ...state, a: 9 }));
      expect(unwind(edits, store)).to.eql([
        { a: 9, b: 2 },
        { a: 9, b: 1 },
        { a: 9, b: 0 },
      ]);
    });

    it("counts when it is loaded during another store's slow action", async () => {
      const { dispatcher, registerStore, store, edits } = undoable(0);
      store.actions.set(1);
      registerStore({ init: () => 0, actions: { async wait() {} } }).actions.wait();
      edits.undo();
      dispatcher.load(store, () => 9);
      await dispatcher.settled();
      expect(store.getState()).to.equal(9);
    });

    it("is not reverted by an undo that was asked for while it was loading", async () => {
      const { dispatcher, store, edits } = undoable(0);
      store.actions.set(1);
      dispatcher.load(
        store,
        Promise.resolve(() => 9),
      );
      edits.undo();
      await dispatcher.settled();
      expect([store.getState(), edits.getSnapshot()]).to.eql([9, { canUndo: false, canRedo: false }]);
    });

    it("does not include a preview, which neither adds steps nor ends them", () => {
      const { dispatcher, store, edits } = undoable(0);
      store.actions.set(1);
      dispatcher.preview({ store: 50 });
      store.actions.update((n) => n + 1);
      dispatcher.preview();
      expect(unwind(edits, store)).to.eql([1, 0]);
    });
  });
});
