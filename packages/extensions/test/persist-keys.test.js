import { expect } from "chai";
import { BaseStore } from "lumenflux";
import { createHistory } from "lumenflux/history";
import { indexedDBStorage, persist } from "lumenflux/persist";
import { hotFile } from "../../core/test/hot-file.js";
import { app, captureWarnings, deferred, memoryStorage, nextTask, reloaded, setup, slow, textOf } from "./setup.js";

const add = (store, id) => store.dispatch("update", (state) => ({ ...state, notes: { ...state.notes, [id]: true } }));
const savedUnder = (memory, key) => Object.keys(reloaded(memory, { notes: {} }, { key }).notes);

describe("persist, with another key", () => {
  const warnings = captureWarnings();
  const running = [];
  afterEach(() => running.splice(0).forEach((saving) => saving.off()));
  const start = (store, key, storage, options) =>
    running[running.push(persist(store, { key, storage, ...options })) - 1];

  for (const kind of ["sync", "async"]) {
    const wrap = (memory) => (kind === "sync" ? memory : slow(memory));

    for (const [init, name] of [
      [() => ({ notes: {} }), "a sync init"],
      [async () => ({ notes: {} }), "an async init"],
    ]) {
      it(`gives each user their own, there and back: ${kind} storage, ${name}`, async () => {
        const memory = memoryStorage({ "user-2": await textOf({ notes: { old: true } }) });
        const storage = wrap(memory);
        const { store, errors } = app(null, { init });
        let saving;
        for (const [visit, user] of [1, 2, 3, 1].entries()) {
          saving?.off();
          saving = start(store, `user-${user}`, storage);
          await add(store, `visit${visit}`);
        }
        await saving.flush();
        const saved = [1, 2, 3].map((user) => savedUnder(memory, `user-${user}`));
        expect(saved).to.eql([["visit0", "visit3"], ["old", "visit1"], ["visit2"]]);
        expect([errors, warnings]).to.eql([[], []]);
      });
    }

    it(`keeps the actions that were queued for the former key out of the new one: ${kind} storage`, async () => {
      const memory = memoryStorage();
      const storage = wrap(memory);
      const { store } = app({ notes: {} });
      const first = start(store, "user-1", storage);
      await first.ready;
      const gate = deferred();
      store.actions.slowly({ next: { notes: { running: true } }, until: gate.promise });
      add(store, "queued");
      first.off();
      const second = start(store, "user-2", storage);
      add(store, "new");
      gate.resolve();
      await second.flush();
      expect(savedUnder(memory, "user-2")).to.eql(["new"]);
    });
  }

  it("takes the former user's data off the screen before a slow read ends, and leaves what was not picked", async () => {
    const storage = slow(memoryStorage());
    const { store } = app({ notes: {}, menu: false });
    const first = start(store, "user-1", storage, { pick: ["notes"] });
    await store.dispatch("set", { notes: { secret: true }, menu: true });
    first.off();
    const release = storage.hold("getItem");
    start(store, "user-2", storage, { pick: ["notes"] });
    expect(store.getSnapshot()).to.eql({ notes: {}, menu: true });
    release();
  });

  it("does not fall back on what the server rendered for the former user, but on a newer state of its", () => {
    const storage = memoryStorage();
    const { dispatcher, store } = app({ notes: {} });
    dispatcher.hydrate({ store: { notes: { forUser1: true } } });
    start(store, "user-1", storage).off();
    const second = start(store, "user-2", storage);
    expect(store.getState()).to.eql({ notes: {} });
    second.off();
    dispatcher.hydrate({ store: { notes: { forUser3: true } } });
    start(store, "user-3", storage);
    expect(store.getState()).to.eql({ notes: { forUser3: true } });
  });

  it("ends the history, even where both users have the same state", () => {
    const storage = memoryStorage();
    const { store } = app([]);
    const edits = createHistory([store]);
    const first = start(store, "user-1", storage);
    store.actions.set(["secret"]);
    store.actions.set([]);
    first.off();
    start(store, "user-2", storage);
    edits.undo();
    expect(store.getState()).to.eql([]);
  });

  it("takes another database for another key", async () => {
    const { store } = app([]);
    const first = start(store, "k", indexedDBStorage(`user-1-${Math.random()}`));
    await store.dispatch("set", ["secret"]);
    await first.flush();
    await start(store, "k", indexedDBStorage(`user-2-${Math.random()}`)).ready;
    expect(store.getState()).to.eql([]);
  });

  it("leaves the fields of an ended key alone when a key for others begins", () => {
    const storage = memoryStorage();
    const { store } = app({ a: 0, b: 0 });
    const first = start(store, "a", storage, { pick: ["a"] });
    store.actions.set({ a: 1, b: 2 });
    first.off();
    start(store, "b", storage, { pick: ["b"] });
    expect(store.getState()).to.eql({ a: 1, b: 2 });
  });

  it("carries a guest's data over by a restore after the call", async () => {
    const storage = memoryStorage();
    const { dispatcher, store } = app({ notes: {} });
    const guest = start(store, "guest", storage);
    await add(store, "draft");
    const carried = store.getState();
    guest.off();
    const saving = start(store, "user-1", storage);
    dispatcher.restore({ store: carried }, { type: "signUp" });
    await saving.flush();
    expect([savedUnder(storage, "user-1"), warnings]).to.eql([["draft"], []]);
  });

  it("saves nothing under the new key if init fails this time", async () => {
    const storage = memoryStorage();
    const failure = new Error("No");
    const inits = [() => [], () => Promise.reject(failure)];
    const { store, errors } = app(null, { init: () => inits.shift()() });
    const first = start(store, "user-1", storage);
    store.actions.set(["secret"]);
    first.off();
    const second = start(store, "user-2", storage);
    await store.dispatch("update", (items) => [...items, "more"]);
    expect([await second.flush(), storage.getItem("user-2"), errors[0].error]).to.eql([false, null, failure]);
  });

  it("works on a class store", () => {
    class Notes extends BaseStore {
      initState() {
        this.nextState({ list: [] });
        this.nextState({ count: this.state.list.length }, true);
      }
      write({ text }) {
        this.nextState({ list: [text], count: 1 });
      }
    }
    const [storage, store, { dispatcher }] = [memoryStorage(), new Notes(), setup()];
    dispatcher.registerStore(store);
    const first = start(store, "user-1", storage);
    dispatcher.dispatch({ type: "write", text: "secret" });
    first.off();
    start(store, "user-2", storage);
    expect(store.getState()).to.eql({ list: [], count: 0 });
  });

  it("does not take its own data for defaults when the same key is turned on again", async () => {
    const storage = memoryStorage();
    const { store } = app({ notes: {} });
    const first = start(store, "k", storage);
    await add(store, "deletedElsewhere");
    first.off();
    await nextTask();
    storage.texts.set("k", await textOf({ notes: {} }));
    start(store, "k", storage);
    expect(store.getState()).to.eql({ notes: {} });
  });

  it("warns of a second key for the same fields, and not of one for others", () => {
    const storage = memoryStorage();
    const { store } = app({ a: 0, b: 0 });
    start(store, "a", storage, { pick: ["a"] });
    start(store, "b", storage, { pick: ["b"] });
    start(store, "backup", memoryStorage());
    expect(warnings).to.eql([]);
    start(store, "other", storage, { pick: ["a"] });
    expect(warnings.join()).to.match(/^Lumenflux \(two-keys\): Store "store" .*"a" and "other".*off\(\)/);
  });

  it("warns of two stores under one key, and not once the first is off, gone, elsewhere or in sync", () => {
    const storage = memoryStorage();
    const { registerStore } = app();
    const storeOf = (id) => registerStore({ id, init: () => 0, actions: {} });
    start(storeOf("off"), "k", storage).off();
    const gone = storeOf("gone");
    start(gone, "k", storage);
    gone.unregister();
    start(storeOf("here"), "k", storage);
    start(storeOf("elsewhere"), "k", memoryStorage());
    for (const id of ["left", "right"]) start(storeOf(id), "both", storage, { sync: true });
    expect(warnings).to.eql([]);
    for (const id of ["cart", "wallet"]) start(storeOf(id), "shop", storage);
    expect(warnings.join()).to.match(/^Lumenflux \(shared-key\): Store "wallet" .*"shop", as store "cart"/);
  });

  it("goes on saving a store with no id that a hot reload has merged with its earlier self", async () => {
    const storage = memoryStorage();
    const { counter } = setup();
    const edit = hotFile();
    for (const count of [1, 2, 3]) {
      let saving;
      const [store] = edit(() => {
        const store = counter();
        saving = start(store, "k", storage);
        return [store];
      });
      store.actions.add();
      saving.off();
      expect(reloaded(storage)).to.equal(count);
    }
  });

  it("knows a spread copy as its store, in a history too", async () => {
    const storage = memoryStorage();
    const { store } = app([]);
    const copies = [
      { ...store, extra: 1 },
      { id: store.id, getState: store.getState },
      { ...store, getState: () => [] },
    ];
    for (const [index, copy] of copies.entries()) {
      const [saving, edits] = [start(copy, "k", storage), createHistory([copy])];
      store.actions.set([index]);
      store.actions.set(["undone"]);
      edits.undo();
      edits.off();
      saving.off();
      expect(reloaded(storage)).to.eql([index]);
    }
  });
});
