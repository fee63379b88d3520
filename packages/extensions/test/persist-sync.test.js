// The rules of sync, with the order of events under the test's control. test-node/tabs.test.js uses real tabs.
import { expect } from "chai";
import { createHistory } from "lumenflux/history";
import { deferred, memoryStorage, reloaded, savedApp, slow, stopSaving, textOf, until } from "./setup.js";

/** What another tab's write looks like from here. */
async function writeElsewhere(storage, state, options) {
  storage.texts.set("k", await textOf(state, options));
  dispatchEvent(new StorageEvent("storage", { key: "k" }));
}

describe("persist with sync", () => {
  afterEach(stopSaving);

  it("takes over another write without an echo, only if asked to", async () => {
    const storage = memoryStorage();
    const [syncing, alone] = [savedApp(0, { storage, sync: true }), savedApp(0, { storage })];
    await writeElsewhere(storage, 5);
    await Promise.all([syncing.saving.flush(), alone.saving.flush()]);
    expect([syncing.store.getState(), alone.store.getState(), storage.writes]).to.eql([5, 0, []]);
  });

  it("follows a storage that has no events of its own", async () => {
    const storage = slow(memoryStorage());
    const [a, b] = [savedApp(0, { storage, sync: true }), savedApp(0, { storage, sync: true })];
    await b.saving.ready;
    a.store.actions.set(1);
    await until(() => b.store.getState() === 1);
  });

  it("catches up when the page comes back from the back-forward cache", async () => {
    const storage = memoryStorage();
    const text = await textOf(5);
    const { store } = savedApp(0, { storage, sync: true });
    storage.texts.set("k", text);
    dispatchEvent(new PageTransitionEvent("pageshow", { persisted: true }));
    expect(store.getState()).to.equal(5);
  });

  it("lets an unsaved change win, as the later write", async () => {
    const storage = memoryStorage();
    const { store } = savedApp(0, { storage, sync: true });
    store.actions.set(1);
    await writeElsewhere(storage, 5);
    expect([store.getState(), reloaded(storage)]).to.eql([1, 1]);
  });

  it("lets a change win that was under way when the other write came", async () => {
    const storage = memoryStorage();
    const { dispatcher, store, saving } = savedApp(0, { storage, sync: true });
    const gate = deferred();
    store.actions.slowly({ next: 1, until: gate.promise });
    await writeElsewhere(storage, 5);
    gate.resolve();
    await dispatcher.settled();
    await saving.flush();
    expect([store.getState(), reloaded(storage)]).to.eql([1, 1]);
  });

  it("ends on the last of several writes that came during a slow action", async () => {
    const storage = memoryStorage();
    const { store } = savedApp(0, { storage, sync: true });
    const gate = deferred();
    store.actions.slowly({ next: 0, until: gate.promise });
    for (const n of [5, 6]) await writeElsewhere(storage, n);
    gate.resolve();
    await store.dispatch("update", (n) => n * 10);
    expect(store.getState()).to.equal(60);
  });

  it("gives way if its own write fails", async () => {
    const storage = memoryStorage();
    const setItem = () => Promise.reject(new Error("Full"));
    const { store } = savedApp(0, { storage: { ...storage, setItem }, sync: true });
    store.actions.set(1);
    await writeElsewhere(storage, 5);
    await until(() => store.getState() === 5);
  });

  it("changes only picked fields, deleted ones too, and keeps the objects of those that are the same", async () => {
    const storage = memoryStorage();
    const defaults = { todos: [{ id: 1 }], theme: "light", user: "Ada", draft: "" };
    const pick = ["todos", "theme", "user"];
    const { store } = savedApp(defaults, { storage, pick, sync: true });
    store.actions.merge({ draft: "mine" });
    await writeElsewhere(storage, { todos: [{ id: 1 }], theme: "dark", draft: "theirs" }, { defaults, pick });
    expect(store.getState()).to.eql({ todos: [{ id: 1 }], theme: "dark", draft: "mine" });
    expect(store.getState().todos).to.equal(defaults.todos);
    expect(storage.writes).to.eql([]);
  });

  describe("and a history", () => {
    it("saves an undo, and cannot undo the load", async () => {
      const memory = memoryStorage({ k: await textOf(5) });
      const { store, saving } = savedApp(0, { storage: slow(memory) });
      const edits = createHistory([store]);
      store.actions.set(6);
      await saving.flush();
      edits.undo();
      edits.undo();
      await saving.flush();
      expect([store.getState(), reloaded(memory)]).to.eql([5, 5]);
    });

    it("never undoes another tab's change", async () => {
      const storage = memoryStorage();
      const { store, saving } = savedApp([], { storage, sync: true });
      const edits = createHistory([store]);
      store.actions.set(["mine"]);
      await saving.flush();
      await writeElsewhere(storage, ["mine", "theirs"]);
      edits.undo();
      expect([store.getState(), edits.getSnapshot().canUndo]).to.eql([["theirs"], false]);
    });

    it("still undoes fields that the other tab left alone, picked or not", async () => {
      const storage = memoryStorage();
      const options = { storage, sync: true, pick: ["todos", "theme"] };
      const { store, saving } = savedApp({ todos: [], theme: "light", draft: "" }, options);
      const edits = createHistory([store]);
      store.actions.merge({ todos: [{ id: 1 }] });
      store.actions.merge({ draft: "mine" });
      await saving.flush();
      await writeElsewhere(storage, { todos: [{ id: 1 }], theme: "dark" });
      edits.undo();
      edits.undo();
      await saving.flush();
      expect(store.getState()).to.eql({ todos: [], theme: "dark", draft: "" });
      expect(reloaded(storage)).to.eql({ todos: [], theme: "dark" });
    });
  });
});
