import { expect } from "chai";
import { LitElement, html } from "lit";
import { BaseStore } from "lumenflux";
import { StoreController } from "lumenflux/lit";
import { indexedDBStorage, persist } from "lumenflux/persist";
import {
  app,
  collect,
  deferred,
  hide,
  hideBriefly,
  memoryStorage,
  nextTask,
  reloaded,
  savedApp,
  setup,
  slow,
  stopSaving,
  textOf,
  until,
} from "./setup.js";

const storageWith = async (state, options) => memoryStorage({ k: await textOf(state, options) });

describe("persist", () => {
  afterEach(async () => {
    await stopSaving();
    localStorage.clear();
    sessionStorage.clear();
  });

  describe("storages", () => {
    it("uses localStorage, and the first render shows the saved value", async () => {
      localStorage.setItem("k", await textOf("saved"));
      const { store } = savedApp("default");
      const renders = [];
      class SavedText extends LitElement {
        #text = new StoreController(this, store);
        render() {
          renders.push(this.#text.value);
          return html`${this.#text.value}`;
        }
      }
      customElements.define("saved-text", SavedText);
      expect(store.getSnapshot()).to.equal("saved");
      const element = document.body.appendChild(new SavedText());
      await element.updateComplete;
      element.remove();
      expect(renders).to.eql(["saved"]);
    });

    for (const [name, storage] of Object.entries({
      sessionStorage,
      "a function": () => sessionStorage,
      IndexedDB: indexedDBStorage("persist-test"),
      "an async object": slow(memoryStorage()),
    })) {
      it(`saves to and loads from ${name}`, async () => {
        const state = { at: new Date(), tags: new Set(["a"]) };
        const first = savedApp(null, { storage });
        first.store.actions.set(state);
        expect(await first.saving.flush()).to.equal(true);
        const second = savedApp(null, { storage });
        await second.saving.ready;
        expect([second.store.getState(), second.errors, localStorage.length]).to.eql([state, [], 0]);
      });
    }

    it("lets its IndexedDB database be deleted, and opens it again", async () => {
      const storage = indexedDBStorage("persist-deleted");
      await storage.setItem("a", "1");
      await new Promise((resolve) => (indexedDB.deleteDatabase("persist-deleted").onsuccess = resolve));
      expect(await storage.getItem("a")).to.equal(null);
      await storage.setItem("a", "2");
      expect(await storage.getItem("a")).to.equal("2");
      await storage.removeItem("a");
      expect(await storage.getItem("a")).to.equal(null);
    });

    it("looks up localStorage at the call", async () => {
      const original = Object.getOwnPropertyDescriptor(globalThis, "localStorage");
      Object.defineProperty(globalThis, "localStorage", { value: await storageWith(7), configurable: true });
      const { store } = savedApp(0);
      Object.defineProperty(globalThis, "localStorage", original);
      expect(store.getState()).to.equal(7);
    });

    it("refuses wrong options, naming the store", () => {
      const { store } = app({});
      expect(() => persist(store)).to.throw(/"store".*key/);
      for (const wrong of [
        { key: "" },
        { version: 1.5 },
        { migrate: 1 },
        { pick: "a" },
        { schema: {} },
        { storage: {} },
      ]) {
        expect(() => persist(store, { key: "k", ...wrong })).to.throw(`cannot persist: ${Object.keys(wrong)[0]}`);
      }
    });
  });

  describe("loading", () => {
    it("applies actions sent before an async load after it, in order", async () => {
      const storage = slow(await storageWith(["saved"]));
      const release = storage.hold("getItem");
      const { store, saving } = savedApp([], { storage });
      const states = collect(store.subscribeTo.All);
      for (const item of ["a", "b"]) store.actions.update((items) => [...items, item]);
      await nextTask();
      expect(store.getSnapshot()).to.eql([]);
      release();
      await saving.ready;
      expect(states).to.eql([["saved"], ["saved", "a"], ["saved", "a", "b"]]);
    });

    for (const kind of ["sync", "async"]) {
      it(`waits for an async init and takes its defaults, with ${kind} storage`, async () => {
        const memory = await storageWith({ n: 5 });
        const storage = kind === "sync" ? memory : slow(memory);
        const { store, saving } = savedApp(null, { storage }, { init: async () => ({ n: 0, added: true }) });
        store.actions.update((state) => ({ ...state, n: state.n + 1 }));
        await saving.flush();
        expect(reloaded(memory)).to.eql({ n: 6, added: true });
      });
    }

    it("shows the saved state at once during another store's slow action, and loses no action", async () => {
      const storage = await storageWith(5);
      const { dispatcher, registerStore, store } = app(0);
      const gate = deferred();
      registerStore({ init: () => 0, actions: { wait: () => gate.promise } }).actions.wait();
      const saving = persist(store, { key: "k", storage });
      expect(store.getSnapshot()).to.equal(5);
      store.actions.update((n) => n + 1);
      await saving.flush();
      gate.resolve();
      await dispatcher.settled();
      saving.off();
      expect([store.getState(), reloaded(storage), storage.writes.length]).to.eql([6, 6, 1]);
    });

    it("loads after the store's own slow action, and keeps what that did to other fields", async () => {
      const storage = await storageWith({ saved: 42 });
      const { store } = app({ saved: 0, other: 0 });
      store.actions.slowly({ next: { saved: 0, other: 1 } });
      const saving = persist(store, { key: "k", storage, pick: ["saved"] });
      await saving.ready;
      saving.off();
      expect([store.getState(), storage.writes]).to.eql([{ saved: 42, other: 1 }, []]);
    });

    it("fills in tens of thousands of defaults", async () => {
      const entries = Object.fromEntries(Array.from({ length: 50_000 }, (_, n) => [`entry${n}`, n]));
      const state = reloaded(await storageWith({ entries: { entry7: "mine" } }), { entries });
      expect(state.entries).to.eql({ ...entries, entry7: "mine" });
    });

    it("loads two keys into one store", async () => {
      const storage = slow(memoryStorage({ k: await textOf({ a: 1 }), other: await textOf({ b: 2 }) }));
      const { store } = savedApp({ a: 0, b: 0 }, { storage, pick: ["a"] });
      const other = persist(store, { key: "other", storage, pick: ["b"] });
      await store.dispatch("update", ({ a, b }) => ({ a: a * 10, b: b * 10 }));
      other.off();
      expect(store.getState()).to.eql({ a: 10, b: 20 });
    });

    it("leaves the saved text alone when init fails", async () => {
      const storage = await storageWith(5);
      const { dispatcher, saving, errors } = savedApp(
        null,
        { storage },
        { init: () => Promise.reject(new Error("No")) },
      );
      expect(await saving.flush()).to.equal(false);
      await dispatcher.settled();
      expect(storage.writes).to.eql([]);
      expect(errors.map(({ error }) => error.message)).to.include("No");
    });

    it("lets actions go on when it is turned off during the load", async () => {
      const memory = await storageWith(5);
      const storage = slow(memory);
      const release = storage.hold("getItem");
      const { store, saving } = savedApp(0, { storage });
      saving.off();
      await store.dispatch("update", (n) => n + 1);
      release();
      await nextTask();
      expect([store.getState(), memory.writes]).to.eql([1, []]);
    });

    for (const state of [0, "", false, null, undefined, [], [1, [2]], new Map([[1n, undefined]])]) {
      it(`takes ${Object.prototype.toString.call(state)} "${String(state)}" as a whole state`, async () => {
        expect(reloaded(await storageWith(state), { other: 1 })).to.eql(state);
      });
    }

    it("gives fields added since the save their defaults, nested ones too, but not array items", async () => {
      const storage = await storageWith({ list: [1], gone: undefined, view: { zoom: 2, grid: { on: true } } });
      const defaults = {
        list: [7, 8],
        gone: 1,
        added: 1,
        view: { zoom: 1, theme: "light", grid: { on: false, size: 8 } },
      };
      expect(reloaded(storage, defaults)).to.eql({
        list: [1],
        gone: undefined,
        added: 1,
        view: { zoom: 2, theme: "light", grid: { on: true, size: 8 } },
      });
    });

    it("does not bring back a default entry that was deleted", async () => {
      const storage = await storageWith({ notes: { mine: "b" } }, { defaults: { notes: { welcome: "a" } } });
      expect(reloaded(storage, { notes: { welcome: "a", tips: "c" } })).to.eql({ notes: { mine: "b", tips: "c" } });
    });

    it("keeps any string through a storage that holds UTF-8", async () => {
      const state = { "\uFFFD": "\\\uFFFD \uD83C \uD83C\uDF75 \0" };
      const k = new TextDecoder().decode(new TextEncoder().encode(await textOf(state)));
      expect(reloaded(memoryStorage({ k }))).to.eql(state);
    });

    it("keeps shared and circular references", async () => {
      const item = { name: "tea" };
      item.self = item;
      const state = reloaded(await storageWith({ items: [item], selected: item }), { items: [], selected: null });
      expect(state.selected).to.equal(state.items[0]);
      expect(state.selected.self).to.equal(state.selected);
    });

    it("migrates before it fills in defaults, at once or with a promise", async () => {
      const storage = await storageWith({ name: "Ada Lovelace" }, { version: 1 });
      const migrate = (saved, from) => ({ first: saved.name.split(" ")[0], from });
      const expected = { first: "Ada", from: 1, last: "" };
      expect(reloaded(storage, { first: "", last: "" }, { version: 3, migrate })).to.eql(expected);
      const later = savedApp(
        { first: "", last: "" },
        { storage, version: 3, migrate: async (...all) => migrate(...all) },
      );
      later.store.actions.merge({ last: "Byron" });
      await later.saving.flush();
      expect(reloaded(storage, null, { version: 3 })).to.eql({ ...expected, last: "Byron" });
    });

    it("works on a class store", async () => {
      const store = new BaseStore();
      setup().dispatcher.registerStore(store);
      persist(store, { key: "k", storage: await storageWith(3) }).off();
      expect(store.getState()).to.equal(3);
    });

    it("opens the frozen text of format 1, also with a byte-order mark and CRLF", async () => {
      const text = await (await fetch(new URL("fixtures/saved-format-1.txt", import.meta.url))).text();
      const edited = "\uFEFF" + JSON.stringify(JSON.parse(text), null, 2).replaceAll("\n", "\r\n") + "\r\n";
      for (const k of [text, edited]) {
        expect(reloaded(memoryStorage({ k }), { notes: { welcome: "Hi" } }, { version: 2 })).to.eql({
          notes: { mine: "Thé" },
          at: new Date("2020-01-02T03:04:05.000Z"),
          tags: new Set(["a"]),
          sizes: new Map([["a", 12345678901234567890n]]),
          nothing: undefined,
        });
      }
    });
  });

  describe("pick", () => {
    const defaults = { theme: "light", view: { zoom: 1, scroll: 0 }, onClose: () => {} };
    const changed = { ...defaults, theme: "dark", view: { zoom: 2, scroll: 50 } };

    it("saves only the listed fields", async () => {
      expect(reloaded(await storageWith(changed, { defaults, pick: ["theme"] }))).to.eql({ theme: "dark" });
    });

    it("loads only the listed fields, whatever was saved before", async () => {
      const storage = await storageWith({ theme: "dark", view: { zoom: 2 } });
      expect(reloaded(storage, defaults, { pick: ["theme"] })).to.eql({ ...defaults, theme: "dark" });
    });

    it("takes a function, which may pick a nested field", async () => {
      const pick = ({ view }) => ({ view: { zoom: view.zoom } });
      const storage = await storageWith(changed, { defaults, pick });
      expect(reloaded(storage, defaults, { pick })).to.eql({ ...defaults, view: { zoom: 2, scroll: 0 } });
    });

    it("writes nothing for a change to another field", async () => {
      const storage = await storageWith({ theme: "dark" });
      const { store, saving } = savedApp(defaults, { storage, pick: ["theme"] });
      store.actions.merge({ view: {} });
      await saving.flush();
      expect(storage.writes).to.eql([]);
    });
  });

  describe("saving", () => {
    it("makes one write of a burst, by itself, and none of the defaults", async () => {
      const storage = memoryStorage();
      const { store } = savedApp(0, { storage });
      hideBriefly();
      for (let n = 1; n <= 1000; n++) store.actions.set(n);
      expect(storage.writes).to.eql([]);
      await until(() => storage.writes.length);
      expect([storage.writes.length, reloaded(storage)]).to.eql([1, 1000]);
    });

    it("saves an action that returns null", async () => {
      const storage = memoryStorage();
      savedApp(0, { storage }).store.actions.quietly(1);
      await until(() => reloaded(storage) === 1);
    });

    it("saves neither a running cycle's writes, nor a failed one's, nor a preview", async () => {
      const storage = memoryStorage();
      const { dispatcher, store, saving } = savedApp(0, { storage });
      const gate = deferred();
      dispatcher.preview({ store: 9 });
      store.actions.set(1);
      store.actions.fail(2);
      store.actions.slowly({ next: 3, until: gate.promise });
      saving.flush();
      expect(reloaded(storage)).to.equal(1);
      gate.reject(new Error("No"));
      await dispatcher.settled();
      await saving.flush();
      expect(storage.writes).to.have.length(1);
    });

    it("has one async write under way at a time, and ends on the last state", async () => {
      const memory = memoryStorage();
      const storage = slow(memory);
      const { store, saving } = savedApp(0, { storage });
      await store.dispatch("set", 1);
      const release = storage.hold("setItem");
      const flushes = [saving.flush()];
      await nextTask();
      storage.bypass("setItem");
      for (const n of [2, 3]) flushes.push((store.actions.set(n), saving.flush()));
      await nextTask();
      release();
      await Promise.all(flushes);
      expect([memory.writes.length, reloaded(memory)]).to.eql([2, 3]);
    });

    it("writes what is pending at off, and nothing after it", async () => {
      const storage = memoryStorage();
      const { store, saving } = savedApp(0, { storage });
      store.actions.set(1);
      saving.off();
      store.actions.set(2);
      saving.off();
      hideBriefly();
      await saving.flush();
      expect([storage.writes.length, reloaded(storage)]).to.eql([1, 1]);
    });

    it("does not save a later store that has the same id", async () => {
      const storage = memoryStorage();
      const { store, counter, saving } = savedApp(0, { storage });
      store.actions.set(1);
      store.unregister();
      counter("store").actions.add(50);
      await saving.flush();
      expect(reloaded(storage)).to.equal(1);
    });
  });

  describe("when the page hides", () => {
    afterEach(() => delete document.visibilityState);

    it("writes at once, and from then on without a timer", async () => {
      const storage = memoryStorage();
      const { store } = savedApp(0, { storage });
      store.actions.set(1);
      hide();
      expect(reloaded(storage)).to.equal(1);
      store.actions.set(2);
      await Promise.resolve();
      expect(reloaded(storage)).to.equal(2);
    });

    it("starts an async write before the event is over", async () => {
      const memory = memoryStorage();
      const { store } = savedApp(0, {
        storage: { ...slow(memory), setItem: async (...all) => memory.setItem(...all) },
      });
      await store.dispatch("set", 1);
      hideBriefly();
      expect(reloaded(memory)).to.equal(1);
      await nextTask();
      expect(memory.writes).to.have.length(1);
    });

    it("ends on the last state although an earlier write lands later", async () => {
      const memory = memoryStorage();
      const storage = slow(memory);
      const { store, saving } = savedApp(0, { storage, sync: true });
      await store.dispatch("set", 1);
      const release = storage.hold("setItem");
      saving.flush();
      await nextTask();
      storage.bypass("setItem");
      store.actions.set(2);
      hideBriefly();
      await until(() => reloaded(memory) === 2);
      release();
      await saving.flush();
      expect([store.getState(), reloaded(memory)]).to.eql([2, 2]);
    });
  });

  describe("called again for the same store and key", () => {
    for (const kind of ["sync", "async"]) {
      it(`replaces the earlier call and keeps unsaved changes, with ${kind} storage`, async () => {
        const memory = memoryStorage();
        const storage = kind === "sync" ? memory : slow(memory);
        const { store, saving: first } = savedApp({ n: 0, gone: 1 }, { storage });
        const state = { n: 1 };
        await store.dispatch("set", state);
        persist(store, { key: "k", storage });
        const last = persist(store, { key: "k", storage });
        await last.ready;
        expect(store.getState()).to.equal(state);
        first.off();
        store.actions.set({ n: 2 });
        hideBriefly();
        await last.flush();
        last.off();
        expect([memory.writes.length, reloaded(memory, { n: 0, gone: 1 })]).to.eql([2, { n: 2 }]);
      });
    }

    it("loads although the earlier call had not finished loading", async () => {
      const storage = slow(await storageWith(5));
      const { store } = savedApp(0, { storage });
      store.actions.update((n) => n + 1);
      const second = persist(store, { key: "k", storage });
      await second.ready;
      await until(() => store.getState() === 6);
      second.off();
    });

    it("migrates the live state if the version has gone up", () => {
      const storage = memoryStorage();
      const { store } = savedApp(0, { storage });
      store.actions.set(2);
      persist(store, { key: "k", storage, version: 1, migrate: (n) => n * 100 }).off();
      expect(store.getState()).to.equal(200);
    });
  });
});
