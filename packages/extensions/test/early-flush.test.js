import { expect } from "chai";
import { captureWarnings, deferred, memoryStorage, reloaded, savedApp, slow, stopSaving } from "./setup.js";

afterEach(stopSaving);

describe("flush() while an action is under way", () => {
  const warnings = captureWarnings();

  function busyApp(options) {
    const storage = memoryStorage();
    const app = savedApp({ text: "first", open: false }, { storage, ...options });
    const { promise, resolve } = deferred();
    app.store.actions.slowly({ next: app.store.getState(), until: promise });
    return { ...app, storage, finish: () => (resolve(), app.dispatcher.settled()) };
  }

  it("saves what is committed, and warns of the change that it did not wait for", async () => {
    const { store, saving, storage, finish, errors } = busyApp();
    store.actions.merge({ text: "queued" });
    expect([await saving.flush(), reloaded(storage).text]).to.eql([true, "first"]);
    await finish();
    expect([warnings.length, errors]).to.eql([1, []]);
    expect(warnings[0]).to.include('(early-flush): Store "store"').and.include("dispatcher.settled()");
  });

  it("says nothing of an action that is sent after it", async () => {
    const { store, saving, finish } = busyApp();
    await saving.flush();
    store.actions.merge({ text: "later" });
    await finish();
    expect([store.getState().text, warnings]).to.eql(["later", []]);
  });

  it("starts no cycle of its own", async () => {
    const { dispatcher, saving, finish } = busyApp();
    const types = [];
    dispatcher.observe(({ type }) => types.push(type));
    await saving.flush();
    await finish();
    await saving.flush();
    expect(types.filter((type) => type !== "slowly")).to.eql([]);
  });

  it("says nothing of a field that is not saved", async () => {
    const { store, saving, finish } = busyApp({ pick: ["text"] });
    store.actions.merge({ open: true });
    await saving.flush();
    await finish();
    expect([store.getState().open, warnings]).to.eql([true, []]);
  });

  it("says nothing if each change is flushed", async () => {
    const { store, saving, storage, finish } = busyApp();
    store.subscribeTo.All(() => saving.flush());
    for (const text of ["a", "b"]) store.actions.merge({ text });
    await finish();
    expect([reloaded(storage).text, warnings]).to.eql(["b", []]);
  });

  it("says nothing of an action that waits for the first load, as that is saved", async () => {
    const storage = memoryStorage();
    const { dispatcher, store, saving } = savedApp("first", { storage: slow(storage) });
    store.actions.set("early");
    await saving.flush();
    expect(reloaded(storage)).to.equal("early");
    await dispatcher.settled();
    expect(warnings).to.eql([]);
  });
});
