// Undo beside other people's changes.
import { expect } from "chai";
import { defineAction, transaction } from "lumenflux";
import { createHistory } from "lumenflux/history";
import { app, setup } from "./setup.js";

/** `push` is someone else's change, which reaches the store in the way that `by` names. */
function shared(first, by = "ignore") {
  const { dispatcher, registerStore } = setup();
  const pushed = defineAction("pushed");
  function edit(change) {
    this.nextState(change(this.getState()));
  }
  const store = registerStore({
    init: () => first,
    localActions: true,
    follows: { take: pushed },
    actions: { edit, take: edit },
  });
  const options = {
    ignore: { ignore: [pushed, store.actions.take] },
    filter: { filter: ({ type }) => type !== "pushed" },
  };
  const push = by === "load" ? (change) => dispatcher.load(store, change) : pushed.in(dispatcher);
  return { store, edits: createHistory([store], options[by]), edit: store.actions.edit, push };
}

const rename = (id, title) => (state) => ({ cards: { ...state.cards, [id]: { ...state.cards[id], title } } });
const cards = (a, b) => ({ cards: { a: { title: a }, b: { title: b } } });

describe("an undo beside other people's changes", () => {
  for (const by of ["ignore", "filter", "load"]) {
    it(`puts back only its own path, and so does the redo: ${by}`, () => {
      const { store, edits, edit, push } = shared(cards("a", "b"), by);
      edit(rename("a", "mine"));
      push(rename("b", "theirs"));
      edits.undo();
      expect(store.getState()).to.eql(cards("a", "theirs"));
      push(rename("b", "again"));
      edits.redo();
      expect(store.getState()).to.eql(cards("mine", "again"));
    });

    it(`doubles no item that has been moved on: ${by}`, () => {
      const { store, edits, edit, push } = shared({ todo: ["a"], doing: [], done: [] }, by);
      edit(() => ({ todo: [], doing: ["a"], done: [] }));
      push(() => ({ todo: [], doing: [], done: ["a"] }));
      edits.undo();
      expect(store.getState()).to.eql({ todo: [], doing: [], done: ["a"] });
    });

    it(`brings back no record that has been removed: ${by}`, () => {
      const { store, edits, edit, push } = shared(cards("a", "b"), by);
      edit(rename("a", "mine"));
      push(({ cards: { b } }) => ({ cards: { b } }));
      edits.undo();
      expect(store.getState()).to.eql({ cards: { b: { title: "b" } } });
    });
  }

  it("ends only the step whose path has been set", () => {
    const { store, edits, edit, push } = shared(cards("a", "b"));
    edit(rename("b", "mine"));
    edit(rename("a", "mine"));
    push(rename("a", "theirs"));
    edits.undo();
    expect([store.getState(), edits.getSnapshot().canUndo]).to.eql([cards("theirs", "b"), false]);
  });

  it("knows an item with no id through its edits", () => {
    const { store, edits, edit, push } = shared([]);
    edit(() => [{ a: 0, b: 0 }]);
    edit(([item]) => [{ ...item, a: 1 }]);
    push(([item]) => [{ ...item, b: 1 }]);
    edits.undo();
    expect([store.getState(), edits.getSnapshot().canUndo]).to.eql([[{ a: 0, b: 1 }], false]);
  });

  it("keeps its steps through a reload that makes every object anew", () => {
    const first = { rows: [{ when: new Date(0) }], tags: new Set([{ name: "x" }]), byId: new Map([[1, { n: 0 }]]) };
    const { store, edits, edit, push } = shared(first);
    edit((state) => ({ ...state, rows: [...state.rows, { when: new Date(5) }], byId: new Map([[1, { n: 1 }]]) }));
    push(structuredClone);
    edits.undo();
    expect(store.getState()).to.eql(first);
  });

  const forms = {
    list: [(ids) => ids, (list) => list],
    Set: [(ids) => new Set(ids), (set) => [...set]],
    Map: [(ids) => new Map(ids.map((id) => [id, 0])), (map) => [...map.keys()]],
    object: [(ids) => Object.fromEntries(ids.map((id) => [id, 0])), Object.keys],
  };
  for (const [name, [make, read]] of Object.entries(forms)) {
    it(`puts a removed item back beside its neighbours in a ${name}`, () => {
      for (const gone of "abc") {
        const { store, edits, edit, push } = shared(make([..."abc"]));
        edit((state) => make(read(state).filter((id) => id !== gone)));
        push((state) => make(["x", ...read(state), "y"]));
        edits.undo();
        expect(read(store.getState()).join("")).to.equal("xabcy");
      }
    });
  }

  it("takes back a move and leaves an edit of the same item", () => {
    const [a, b, c] = [..."abc"].map((id) => ({ id }));
    const { store, edits, edit, push } = shared([a, b, c]);
    edit(() => [c, a, b]);
    push(() => [{ ...c, done: true }, a, b]);
    edits.undo();
    expect(store.getState()).to.eql([a, b, { ...c, done: true }]);
  });

  it("tells two cells with the same value apart", () => {
    const { store, edits, edit, push } = shared([0, 0, 0]);
    edit((cells) => cells.with(0, 5));
    push((cells) => cells.with(2, 5));
    edits.undo();
    expect(store.getState()).to.eql([0, 0, 5]);
  });

  it("keeps a null prototype and symbols, and lets no key reach a prototype", () => {
    const mark = Symbol();
    const bare = (...parts) => Object.assign(Object.create(null), ...parts);
    const { store, edits, edit, push } = shared(bare({ ["__proto__"]: { n: 0 }, [mark]: 0 }));
    edit((state) => bare(state, { ["__proto__"]: { n: 1 }, [mark]: 1 }));
    push((state) => bare(state, { other: 1 }));
    edits.undo();
    const state = store.getState();
    expect([Object.getPrototypeOf(state), state["__proto__"], state[mark], state.other]).to.eql([null, { n: 0 }, 0, 1]);
  });

  const shapes = {
    "a chain of 100,000": (n) =>
      Array(100_000)
        .fill()
        .reduce((next) => ({ next }), { n }),
    "lists 100,000 deep": (n) =>
      Array(100_000)
        .fill()
        .reduce((next) => [next], [n]),
    "two ways to each of 200 levels": (n) =>
      Array(200)
        .fill()
        .reduce((next) => ({ left: next, right: next }), { n }),
    "getters that make up a tree": function endless() {
      return {
        get left() {
          return endless();
        },
        get right() {
          return endless();
        },
      };
    },
    "a getter that throws": (n) => ({
      get n() {
        throw new Error(n);
      },
    }),
    "the longest array": () => Array(2 ** 32 - 1),
    "a graph in which all hold all"(n) {
      const nodes = Array.from({ length: 30 }, () => ({ n }));
      for (const node of nodes) Object.assign(node, nodes);
      return nodes[0];
    },
  };
  for (const [name, make] of Object.entries(shapes)) {
    it(`ends on ${name}`, () => {
      const value = make(0);
      const { store, edits, edit, push } = shared({ value, other: 0 });
      edit((state) => ({ ...state, value: make(1) }));
      push((state) => ({ ...state, other: 1 }));
      edits.undo();
      expect([store.getState().value === value, store.getState().other]).to.eql([true, 1]);
    });
  }

  it("ignores a local action, and a transaction only if all its actions are ignored", () => {
    const { store, edits, edit, push } = shared(0);
    transaction(() => (store.actions.take(() => 1), push(() => 2)));
    expect(edits.getSnapshot().canUndo).to.equal(false);
    transaction(() => (push(() => 3), edit(() => 4)));
    edits.undo();
    expect(store.getState()).to.equal(2);
  });

  it("ends the steps on the paths that another copy of the library takes back", () => {
    const { dispatcher, store } = app({ a: 0, b: 0 });
    const history = createHistory([store]);
    const records = [];
    dispatcher.observe((record) => records.push(record));
    for (const part of [{ b: 1 }, { a: "refused" }, { a: 2 }]) store.actions.merge(part);
    // What that copy's effect sends, as the refused value has been overwritten.
    dispatcher.restore({}, { origin: "taken-back", takesBack: [records[1]] });
    history.undo();
    expect([store.getState(), history.getSnapshot().canUndo]).to.eql([{ a: 2, b: 0 }, false]);
  });

  it("refuses an ignore that holds no helpers", () => {
    const { store } = shared(0);
    for (const ignore of [["edit"], [undefined], [() => {}], store.actions.edit]) {
      expect(() => createHistory([store], { ignore })).to.throw(/ignore must be an array of action helpers/);
    }
  });
});
