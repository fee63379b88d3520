// What ends a user's data in a store: a reset, and the end of the store itself.
import { expect } from "chai";
import { deferred, memoryStorage, reloaded, savedApp, stopSaving, textOf } from "./setup.js";

describe("persist, when the data in a store ends", () => {
  afterEach(stopSaving);

  it("loads nothing of the former user's if a write from before a reset fails", async () => {
    const memory = memoryStorage();
    const storage = { ...memory };
    const { dispatcher, store, saving } = savedApp([], { storage, sync: true });
    memory.texts.set("k", await textOf(["from another tab"]));
    const write = deferred();
    storage.setItem = () => write.promise.then(() => Promise.reject(new Error("Full")));
    store.actions.set(["from this tab"]);
    const flushed = saving.flush();

    await dispatcher.reset();
    storage.setItem = memory.setItem;
    write.resolve();
    expect([await flushed, await saving.flush()]).to.eql([false, true]);
    expect([store.getState(), reloaded(memory)]).to.eql([[], []]);
  });

  it("loads nothing of the former user's after a write from before a reset has landed", async () => {
    const memory = memoryStorage();
    const storage = { ...memory };
    const { dispatcher, store, saving } = savedApp([], { storage, sync: true });
    const otherTabs = await textOf(["from another tab"]);
    store.actions.set(["first"]);
    await saving.flush();
    const write = deferred();
    storage.setItem = (key, text) => write.promise.then(() => memory.setItem(key, text));
    store.actions.set(["first", "second"]);
    const flushed = saving.flush();

    await dispatcher.reset();
    storage.setItem = memory.setItem;
    write.resolve();
    await flushed;
    memory.texts.set("k", otherTabs);
    await saving.flush();
    expect([store.getState(), reloaded(memory)]).to.eql([[], []]);
  });

  it("saves what is unsaved when the store is unregistered, and then no longer reads the key", async () => {
    const memory = memoryStorage();
    let reads = 0;
    const getItem = (key) => (reads++, memory.getItem(key));
    const { store, saving, errors } = savedApp(0, { storage: { ...memory, getItem }, sync: true });
    store.actions.set(1);
    store.unregister();
    expect(reloaded(memory)).to.equal(1);

    reads = 0;
    dispatchEvent(new StorageEvent("storage", { key: "k" }));
    expect([await saving.flush(), reads, errors]).to.eql([true, 0, []]);
  });
});
