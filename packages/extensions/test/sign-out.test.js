// What `dispatcher.reset` does to effects, histories and saved state.
import { expect } from "chai";
import { effect } from "lumenflux/effects";
import { createHistory } from "lumenflux/history";
import { app, deferred, memoryStorage, nextTask, reloaded, savedApp, stopSaving, textOf } from "./setup.js";

const IDLE = { status: "idle", value: undefined, error: undefined };

describe("signing out with reset", () => {
  afterEach(stopSaving);

  for (const isBusy of [false, true]) {
    it(`leaves no reply, no step and no result, on ${isBusy ? "a busy" : "an idle"} queue`, async () => {
      const { dispatcher, store } = app([]);
      const edits = createHistory([store]);
      const fetchNotes = effect((reply) => reply, { onSuccess: store.actions.set, dispatcher });
      const [gate, reply] = [deferred(), deferred()];
      await fetchNotes(["mine"]);
      fetchNotes(reply.promise);
      if (isBusy) store.actions.slowly({ next: ["mine too"], until: gate.promise });
      const done = dispatcher.reset();
      reply.resolve(["late"]);
      await nextTask();
      gate.resolve();
      await done;
      await nextTask();
      edits.undo();
      edits.redo();
      expect([store.getState(), fetchNotes.getSnapshot()]).to.eql([[], IDLE]);
    });
  }

  it("stops a request that an action ahead of it in the queue starts, but not one that it sets off", async () => {
    const { dispatcher, store } = app("signed out");
    const signals = [];
    const request = effect((_, { signal }) => (signals.push(signal), deferred().promise), {
      dispatcher,
      concurrency: "parallel",
    });
    store.subscribeTo.All(() => request());
    store.actions.slowly({ next: "mine" });
    await dispatcher.reset();
    expect(signals.map(({ aborted }) => aborted)).to.eql([true, false]);
  });

  it("takes back an optimistic change in a store that it spares, and brings nothing back in the others", async () => {
    const { dispatcher, store, counter } = app(["first"]);
    const spared = counter("spared");
    const save = effect(() => deferred().promise, { optimistic: () => (store.actions.set([]), spared.actions.add(1)) });
    store.actions.set(["mine"]);
    save();
    store.actions.slowly({ next: [] });
    store.actions.update((state) => (save(), state));
    await dispatcher.reset({ except: [spared] });
    await dispatcher.settled();
    expect([store.getState(), spared.getState(), save.getSnapshot()]).to.eql([["first"], 0, IDLE]);
  });

  it("leaves nothing of the failure whose onError signs out", async () => {
    const { dispatcher } = app(0);
    const request = effect(() => Promise.reject(new Error("401")), { dispatcher, onError: () => dispatcher.reset() });
    request();
    await nextTask();
    expect(request.getSnapshot()).to.eql(IDLE);
  });

  it("leaves the effects of another dispatcher, and the history of a spared store", async () => {
    const { dispatcher, store } = app(0);
    const edits = createHistory([store]);
    const other = effect(() => 1, { dispatcher: app(0).dispatcher });
    await other();
    store.actions.set(1);
    await dispatcher.reset({ except: [store] });
    expect([other.getSnapshot().value, edits.getSnapshot().canUndo]).to.eql([1, true]);
  });

  it("is saved, with no trace of the former user's state from the server", async () => {
    const storage = memoryStorage();
    const { dispatcher, store, saving } = savedApp({ notes: {} }, { storage });
    dispatcher.hydrate({ store: { notes: { secret: 1 } } });
    store.actions.merge({ notes: { other: 1 } });
    await saving.flush();
    dispatcher.reset();
    await saving.flush();
    expect(storage.getItem("k")).not.to.match(/secret|other/);
    expect(reloaded(storage, { notes: {} })).to.eql({ notes: {} });
  });

  it("replaces saved data that could not be read until then, or that another tab has just written", async () => {
    for (const isBroken of [true, false]) {
      const memory = memoryStorage({ k: await textOf(["mine"]) });
      let fails = isBroken;
      const getItem = (key) => (fails ? undefined.missing : memory.getItem(key));
      const { dispatcher, store, saving } = savedApp([], { storage: { ...memory, getItem }, sync: true });
      memory.texts.set("k", await textOf(["mine", "more"]));
      dispatcher.reset();
      fails = false;
      await saving.flush();
      expect([store.getState(), reloaded(memory)]).to.eql([[], []]);
    }
  });
});
