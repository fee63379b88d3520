import { expect } from "chai";
import { BaseStore, Collection, transaction } from "lumenflux";
import { setup } from "./setup.js";

class Note {
  text = "";
  _hash;
}

const init = () => ({
  count: 0,
  items: [{ tags: ["a"] }, { tags: [] }],
  "by id": { 7: { title: "" } },
  map: new Map([["key", { done: false }]]),
  cards: new Collection([["a", { done: false }]]),
  set: new Set([{ id: 1 }]),
  date: new Date(0),
  note: new Note(),
  bare: Object.create(null),
});

const actions = {
  run(work) {
    work(this.getState(), this);
  },
  idle() {},
};

function withState(first = init) {
  const tools = setup();
  return { ...tools, store: tools.registerStore({ id: "s", init: first, actions }) };
}

const table = (size) => () => ({
  rows: Object.fromEntries(Array.from({ length: size }, (_, id) => [`r${id}`, { id, title: "", done: false }])),
});

describe("the warning of a change in place", () => {
  const changes = [
    ["state.count", (state) => state.count++],
    ["state.added", (state) => (state.added = undefined)],
    ["state.items", (state) => delete state.items],
    ["state.bare", (state) => delete state.bare],
    ["state.items[2]", (state) => state.items.push(undefined)],
    ["state.items[1]", (state) => state.items.pop()],
    ["state.items[0]", (state) => state.items.reverse()],
    ["state.items[1].tags[0]", (state) => state.items[1].tags.push("b")],
    ['state["by id"]["7"].title', (state) => (state["by id"][7].title = "new")],
    ['state["by id"]["1"]', (state) => (state["by id"][1] = {})],
    ["state.map.get(2)", (state) => state.map.set(2, {})],
    ['state.map.get("key")', (state) => state.map.clear()],
    ['state.map.get("key").done', (state) => (state.map.get("key").done = true)],
    ['state.cards.get("a").done', (state) => (state.cards.get("a").done = true)],
    ["state.set", (state) => state.set.add(2)],
    ["state.set.values().id", (state) => [...state.set][0].id++],
    ["state.date", (state) => state.date.setTime(1)],
    ["state.note.text", (state) => (state.note.text = "new")],
    ["state.bare.key", (state) => (state.bare.key = 1)],
  ];
  for (const [path, change] of changes) {
    it(`names ${path}, in a handler and outside`, () => {
      const inside = withState();
      inside.store.actions.run((state, context) => (change(state), context.nextState({ ...state })));
      expect(inside.warnings()).to.eql([`Store "s" had ${path} changed in place, in "run"`]);

      const outside = withState();
      change(outside.store.getSnapshot());
      outside.store.actions.idle();
      expect(outside.warnings()).to.eql([
        `Store "s" had ${path} changed in place, outside its handlers, before "idle"`,
      ]);
    });
  }

  it("comes once for an action, and leaves the state as the program made it", () => {
    const { store, warnings } = withState();
    for (let times = 0; times < 3; times++) store.actions.run((state) => state.items.push(times));
    expect([warnings().length, store.getState().items.length]).to.eql([1, 5]);
  });

  it("covers a payload that its sender changes later, and the state of an async init", async () => {
    const { store, warnings } = withState(async () => ({}));
    await store.ready;
    store.getState().early = 1;
    const draft = { title: "" };
    store.actions.run((_, context) => context.nextState({ draft }));
    draft.title = "new";
    store.actions.idle();
    expect(warnings().map((text) => text.split(" ")[3])).to.eql(["state.early", "state.draft.title"]);
  });

  it("covers a store that takes no part in any action", () => {
    const { store, counter, warnings } = withState();
    store.getState().count++;
    counter("other").actions.add();
    expect(warnings()).to.eql(['Store "s" had state.count changed in place, outside its handlers, before "add"']);
  });

  it("names a transaction's steps, and covers a class store", () => {
    const { dispatcher, warnings, counter } = setup();
    class Counter extends BaseStore {
      state = { count: 0 };
      bump() {
        this.state.count++;
      }
    }
    dispatcher.registerStore(new Counter(), "class");
    const other = counter("other");
    transaction(() => [other.actions.add(), dispatcher.dispatch({ type: "bump" })]);
    expect(warnings()).to.eql(['Store "class" had state.count changed in place, in "bump"']);
  });

  it("finds a change 50,000 levels down in a circular state", () => {
    const last = { value: 0 };
    let first = last;
    for (let level = 0; level < 50_000; level++) first = { next: first };
    last.first = first;
    const { store, warnings } = withState(() => first);
    store.actions.run(() => last.value++);
    expect(warnings()[0]).to.match(/^Store "s" had state(\.next){10}…(\.next){9}\.value changed in place, in "run"$/);
  });

  it("names the action at once among 10,000 records", () => {
    const { store, warnings } = withState(table(10_000));
    store.actions.run(({ rows }) => (rows.r9999.done = true));
    expect(warnings()).to.eql(['Store "s" had state.rows.r9999.done changed in place, in "run"']);
  });

  it("reads a large state on only some of many actions, and still finds a change made in between", () => {
    let reads = 0;
    const probe = new Proxy({}, { ownKeys: () => (reads++, []) });
    const { store, warnings } = withState(() => ({ probe, ...table(10_000)() }));
    for (let times = 0; times < 100; times++) store.actions.idle();
    expect(reads).to.be.within(20, 100);
    store.actions.run(({ rows }) => (rows.r5000.done = true));
    for (let times = 0; times < 20; times++) store.actions.idle();
    expect(warnings()).to.have.length(1);
    expect(warnings()[0]).to.match(/^Store "s" had state\.rows\.r5000\.done changed in place, in .*"run"/);
  });
});

describe("no change in place is seen in", () => {
  it("a new object that its handler goes on building, or one that has left the state", () => {
    const { store, warnings } = withState();
    const { items } = store.getState();
    store.actions.run((_, context) => {
      const next = { count: NaN, items: [] };
      context.nextState(next);
      next.items.push(1);
    });
    items.push(1);
    store.actions.idle();
    expect(warnings()).to.eql([]);
  });

  it("getters, caches, the platform's objects and what cannot be read", () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    let reads = 0;
    const states = [
      Object.defineProperty({}, "fresh", { enumerable: true, get: () => ++reads }),
      { note: new Note(), element: document.createElement("p"), bytes: new Uint8Array(2), sparse: new Array(2 ** 31) },
      { proxy },
    ];
    for (const first of states) {
      const { store, warnings } = withState(() => first);
      store.actions.run(({ note, element, proxy }) => {
        if (note) note._hash = element.expando = 1;
        if (proxy) revoke();
      });
      store.actions.idle();
      expect(warnings()).to.eql([]);
    }
    expect(reads).to.equal(0);
  });
});
