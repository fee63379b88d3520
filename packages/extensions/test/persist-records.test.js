// `indexedDBRecords` in one page. test-node/real-tabs.js has real tabs and closing pages.
import { expect } from "chai";
import { Collection } from "lumenflux";
import { createHistory } from "lumenflux/history";
import { indexedDBRecords, indexedDBStorage, persist } from "lumenflux/persist";
import { hideBriefly, savedApp, stopSaving, until } from "./setup.js";
import { storesFiles, withFiles } from "./stores-files.js";

const cardsOf = (count) => new Collection(Array.from({ length: count }, (_, id) => [id, { title: `Card ${id}` }]));
const onCards = (change) => (state) => ({ ...state, cards: change(state.cards) });
const edit = (id, fields) => onCards((cards) => cards.update(id, (card) => ({ ...card, ...fields })));
const fixture = async (name) => (await fetch(new URL(`fixtures/${name}`, import.meta.url))).text();

describe("indexedDBRecords", () => {
  const originals = Object.getOwnPropertyDescriptors(IDBObjectStore.prototype);
  let name, storage;
  beforeEach(() => (storage = indexedDBRecords((name = `test-${Math.random()}`))));
  afterEach(async () => {
    Object.defineProperties(IDBObjectStore.prototype, originals);
    await stopSaving();
    localStorage.clear();
    indexedDB.deleteDatabase(name);
  });

  async function open(options, first = { zoom: 1, cards: new Collection() }) {
    const context = savedApp(first, { storage: indexedDBRecords(name), ...options });
    await context.saving.ready;
    const save = (change) => (context.store.actions.update(change), context.saving.flush());
    const reasons = () => context.errors.map(({ error }) => error.reason);
    return { ...context, save, reasons, state: () => context.store.getState() };
  }

  async function openWith(count, options) {
    const app = await open(options);
    await app.save(onCards(() => cardsOf(count)));
    return app;
  }

  function intercept(method, callback) {
    IDBObjectStore.prototype[method] = function (...parameters) {
      const request = originals[method].value.apply(this, parameters);
      callback(parameters, request, this);
      return request;
    };
  }

  /** From now on, it lists the rows that are put, deleted or read, by the end of their keys. */
  function watchRows() {
    const seen = [];
    const note = (verb, key) =>
      key?.[1] === "rows" && seen.push(`${verb} ${key.length > 4 ? "file" : key[2] === "rest" ? "rest" : key[3]}`);
    intercept("put", ([, key]) => note("put", key));
    intercept("delete", ([range]) => note("delete", range.lower));
    intercept("getAll", ([range]) => note("read", range?.lower));
    return seen;
  }

  function inDatabase(work) {
    return new Promise((resolve) => {
      const opening = indexedDB.open(name);
      opening.onsuccess = () => {
        const transaction = opening.result.transaction("state", "readwrite");
        const request = work(transaction.objectStore("state"));
        transaction.oncomplete = () => (opening.result.close(), resolve(request?.result));
      };
    });
  }
  const allValues = () => inDatabase((table) => table.getAll());

  it("writes only what has changed, and loads it in order", async () => {
    const app = await openWith(100);
    const seen = watchRows();
    await app.save(edit(7, { title: "Tea" }));
    await app.save(onCards((cards) => cards.without(3).with("new", null)));
    await app.save((state) => ({ ...state, zoom: 2 }));
    await app.save(onCards((cards) => cards.without(0).with(0, cards.get(0))));
    await app.save(edit(7, { title: "Tea" }));
    expect(seen).to.eql(["put 7", "delete 3", "put new", "put rest", "put 0"]);
    const { zoom, cards } = (await open()).state();
    expect([zoom, [...cards]]).to.eql([2, [...app.state().cards]]);
  });

  it("writes one row for the first edit after a load, and for the undo of a removal", async () => {
    await (await openWith(100)).save(onCards((cards) => cards.without(1)));
    const app = await open();
    const history = createHistory([app.store]);
    const seen = watchRows();
    await app.save(onCards((cards) => cards.without(50)));
    app.dispatcher.load(app.store, edit(7, { done: true }));
    history.undo();
    await app.saving.flush();
    expect(seen.filter((entry) => !entry.startsWith("read"))).to.eql(["delete 50", "put 7", "put 50"]);
    expect((await open()).state().cards.ids).to.eql(cardsOf(100).without(1).ids);
  });

  it("has another tab read only the changed rows, and keep its other objects", async () => {
    const writer = await openWith(100, { sync: true });
    const watcher = await open({ sync: true });
    const before = watcher.state().cards;
    const seen = watchRows();
    await writer.save(onCards((cards) => cards.without(3).with(7, { title: "Tea" }).with("new", {})));
    await until(() => watcher.state().cards.has("new"));
    await watcher.saving.flush();
    expect(seen.filter((entry) => entry.startsWith("read"))).to.eql(["read 3", "read 7", "read new"]);
    expect(watcher.state().cards.get(8)).to.equal(before.get(8));
    expect([...watcher.state().cards]).to.eql([...writer.state().cards]);
  });

  it("looks at no other record, in either tab, however many edits go by", async () => {
    let saves = 0;
    class Note {}
    const classes = { Note: { class: Note, save: () => ++saves && 0, load: () => new Note() } };
    const writer = await open({ sync: true, classes });
    await writer.save(onCards(() => new Collection(cardsOf(200).ids.map((id) => [id, { note: new Note() }]))));
    const watcher = await open({ sync: true, classes });
    const counts = [];
    for (let id = 0; id < 20; id++) {
      saves = 0;
      await writer.save(edit(id, { done: true }));
      await until(() => watcher.state().cards.get(id).done);
      await watcher.saving.flush();
      counts.push(saves);
    }
    expect(Math.max(...counts)).to.be.below(40);
  });

  it("catches up after more writes than the log holds, which stays short", async () => {
    const watcher = await openWith(5, { sync: true });
    const { postMessage } = BroadcastChannel.prototype;
    BroadcastChannel.prototype.postMessage = () => {};
    try {
      const writer = await open();
      for (let id = 5; id < 105; id++) await writer.save(onCards((cards) => cards.with(id, {}).without(id - 3)));
      await watcher.saving.flush();
      expect([...watcher.state().cards]).to.eql([...writer.state().cards]);
    } finally {
      BroadcastChannel.prototype.postMessage = postMessage;
    }
    expect((await allValues()).length).to.be.below(72);
  });

  it("keeps a Collection at the root, one in a list, and one in a record", async () => {
    const nested = new Collection([["a", { inner: cardsOf(2), list: [cardsOf(1)], at: new Date(5) }]]);
    await (await open({}, new Collection())).save(() => nested);
    const { inner, list, at } = (await open({}, new Collection())).state().get("a");
    expect([[...inner], [...list[0]], at]).to.eql([[...cardsOf(2)], [...cardsOf(1)], new Date(5)]);
  });

  it("keeps a state that holds itself, and the key __proto__", async () => {
    const state = { cards: cardsOf(1), tags: JSON.parse('{"__proto__":0}') };
    state.tags.__proto__ = cardsOf(2);
    state.loop = { cards: cardsOf(3) };
    state.loop.self = state.loop;
    await (await open()).save(() => state);
    const { tags, loop } = (await open()).state();
    expect([Object.keys(tags), tags.__proto__.size, loop.self === loop]).to.eql([["__proto__"], 2, true]);
  });

  it("deletes the rows of a Collection that has gone", async () => {
    await (await openWith(20)).save((state) => ({ ...state, cards: null }));
    expect((await allValues()).filter(({ table }) => table).length).to.equal(1);
  });

  describe("and files", () => {
    const files = async () => (await allValues()).flatMap(({ value }) => value?.name ?? []).sort();
    const [tea, cake] = ["tea", "cake"].map((text) => new File([text], `${text}.txt`, { type: "text/plain" }));

    withFiles("keeps a File and a Blob, in a record or beside it", async () => {
      await (await openWith(2)).save((state) => ({ ...edit(0, { tea })(state), draft: [new Blob(["draft"])] }));
      const { cards, draft } = (await open()).state();
      const { name, type } = cards.get(0).tea;
      expect([name, type, await cards.get(0).tea.text(), await draft[0].text()]).to.eql([
        "tea.txt",
        "text/plain",
        "tea",
        "draft",
      ]);
    });

    it("ends a save with a file even where the browser refuses it, and saves again without the file", async () => {
      const app = await openWith(2);
      expect([await app.save(edit(0, { tea })), app.reasons()]).to.eql(storesFiles ? [true, []] : [false, ["storage"]]);
      expect(await app.save(edit(0, { tea: undefined }))).to.equal(true);
    });

    withFiles("writes a file once, and releases it with its field or its record", async () => {
      await (await openWith(2)).save(edit(0, { tea, cake }));
      const app = await open();
      const seen = watchRows();
      await app.save(edit(0, { title: "Edited" }));
      expect(seen).to.eql(["put 0"]);
      await app.save(edit(0, { cake: undefined }));
      expect(await files()).to.eql(["tea.txt"]);
      await app.save(onCards((cards) => cards.without(0)));
      expect(await files()).to.eql([]);
    });

    withFiles("gets a loaded file back when its removal is undone", async () => {
      await (await openWith(2)).save(edit(0, { tea }));
      const app = await open();
      const history = createHistory([app.store]);
      await app.save(onCards((cards) => cards.without(0)));
      history.undo();
      await app.saving.flush();
      expect(await (await open()).state().cards.get(0).tea.text()).to.equal("tea");
    });

    withFiles("gives another tab the same object when only the rest of the record has changed", async () => {
      const writer = await openWith(1, { sync: true });
      await writer.save(edit(0, { tea }));
      const watcher = await open({ sync: true });
      const file = watcher.state().cards.get(0).tea;
      await writer.save(edit(0, { done: true }));
      await until(() => watcher.state().cards.get(0).done);
      expect(watcher.state().cards.get(0).tea).to.equal(file);
    });
  });

  describe("when it fails", () => {
    const changeAll = (state) => ({ ...edit(0, { done: true })(edit(1, { done: true })(state)), zoom: 2 });
    const failures = {
      "the quota is full": ({ transaction }) => {
        Object.defineProperty(transaction, "error", { value: new DOMException("", "QuotaExceededError") });
        queueMicrotask(() => transaction.abort());
      },
      "a request throws": () => {
        throw new DOMException("", "DataCloneError");
      },
    };

    for (const [cause, fail] of Object.entries(failures)) {
      it(`saves nothing of a change if ${cause}, and all of it later`, async () => {
        const app = await openWith(2);
        const before = await storage.getItem("k");
        intercept("put", ([, key], _, table) => key[3] === 1 && fail(table));
        expect([await app.save(changeAll), app.reasons()]).to.eql([false, ["storage"]]);
        expect(await storage.getItem("k")).to.equal(before);
        Object.defineProperties(IDBObjectStore.prototype, originals);
        expect(await app.saving.flush()).to.equal(true);
        const { zoom, cards } = (await open()).state();
        expect([zoom, cards.values().map(({ done }) => done)]).to.eql([2, [true, true]]);
      });
    }

    it("names the path of what cannot be saved, and writes none of that change", async () => {
      const app = await openWith(2);
      class Photo extends File {}
      const values = [() => {}, new (class Money {})(), new Photo([], "a"), new (class Tags extends Set {})()];
      for (const bad of values) expect(await app.save((state) => edit(1, { bad })(changeAll(state)))).to.equal(false);
      expect(app.errors[0].error.message).to.include("state.cards.get(1).bad");
      expect((await open()).state().zoom).to.equal(1);
      await app.save(edit(1, { bad: 0 }));
      await app.save((state) => ({ ...state, view: { bad: Symbol() } }));
      expect(app.errors[1].error.message).to.include("state.view.bad");
    });

    const damages = {
      "a row's text": (table) =>
        table.put({ table: '["cards"]', id: 1, slot: 1, text: "[{" }, ["k", "rows", '["cards"]', 1]),
      "a row": (table) => table.put(null, ["k", "rows", '["cards"]', 1]),
      "the main row": (table) => table.delete(["k", "rows", "rest", 0]),
      "a revision": (table) => table.put({}, ["k", "log", 1]),
    };
    for (const [part, damage] of Object.entries(damages)) {
      it(`keeps the rows, and hands them over as a text, if ${part} is damaged`, async () => {
        await openWith(2);
        await stopSaving();
        await inDatabase(damage);
        const before = await allValues();
        const app = await open();
        expect([await app.save(changeAll), app.reasons()]).to.eql([false, ["corrupt"]]);
        expect(app.errors[0].error.text).to.include("Card 0");
        expect(await allValues()).to.eql(before);
        await storage.removeItem("k");
        expect([await allValues(), await app.saving.flush()]).to.eql([[], true]);
      });
    }

    it("loads the text that getItem has given, as after a repair", async () => {
      await openWith(3);
      await stopSaving();
      await storage.setItem("k", `\uFEFF${(await storage.getItem("k")).replace("Card 1", "Repaired")}\r\n`);
      await (await open()).save(edit(0, { title: "Tea" }));
      expect((await open()).state().cards.values()).to.eql([
        { title: "Tea" },
        { title: "Repaired" },
        { title: "Card 2" },
      ]);
    });

    it("refuses such a text if it has lost characters, and not for a replacement character in the data", async () => {
      await (await openWith(1)).save(edit(0, { title: "\uFFFD" }));
      await stopSaving();
      const text = await storage.getItem("k");
      await storage.setItem("k", text);
      expect((await open()).state().cards.get(0).title).to.equal("\uFFFD");
      await storage.setItem("k", text.replace("title", "t\uFFFDtle"));
      expect((await open()).errors[0].error.message).to.include("has lost characters");
    });
  });

  describe("with the options of persist", () => {
    it("migrates, even in place, and then refuses the older version", async () => {
      const old = await openWith(3);
      function migrate(saved) {
        for (const card of saved.cards.values()) card.title += "!";
        return saved;
      }
      const app = await open({ version: 1, migrate });
      await app.save((state) => ({ ...state, zoom: 2 }));
      expect([await old.save(edit(0, { title: "Old" })), old.reasons()]).to.eql([false, ["newer"]]);
      expect((await open({ version: 1 })).state().cards.get(0)).to.eql({ title: "Card 0!" });
    });

    it("checks the schema at a load, and on another tab's change", async () => {
      const validate = (value) => (value.cards.has("bad") ? { issues: [{ message: "No" }] } : { value });
      const writer = await openWith(3);
      const watcher = await open({ sync: true, schema: { "~standard": { validate } } });
      await writer.save(onCards((cards) => cards.with("bad", {})));
      await until(() => watcher.errors.length);
      expect([watcher.reasons(), watcher.state().cards.size]).to.eql([["schema"], 3]);
      expect(watcher.errors[0].error.text).to.include("Card 2");
    });

    it("saves only what is picked, gives new fields their defaults, and keeps a deletion", async () => {
      const first = { zoom: 1, cards: new Collection(), drafts: cardsOf(1), tags: { a: 1 } };
      const app = await open({ pick: ["cards", "tags"] }, first);
      await app.save(() => ({ zoom: 2, cards: cardsOf(1), drafts: cardsOf(5), tags: {} }));
      const { zoom, cards, drafts, tags } = (
        await open({ pick: ["cards", "tags"] }, { ...first, tags: { a: 1, b: 2 } })
      ).state();
      expect([zoom, cards.size, drafts.size, tags]).to.eql([1, 1, 1, { b: 2 }]);
    });

    it("passes no record to another key, nor past a reset", async () => {
      const app = await openWith(3);
      app.saving.off();
      const next = persist(app.store, { key: "k2", storage });
      await next.ready;
      app.store.actions.update(onCards((cards) => cards.with("own", {})));
      await next.flush();
      expect((await open({ key: "k2" })).state().cards.ids).to.eql(["own"]);
      await app.dispatcher.reset();
      next.off();
      await next.flush();
      expect([(await open()).state().cards.size, (await open({ key: "k2" })).state().cards.size]).to.eql([3, 0]);
    });

    it("saves at once when the page hides", async () => {
      const app = await openWith(1);
      const { setTimeout: real } = window;
      window.setTimeout = () => 0;
      app.store.actions.update(edit(0, { title: "Hidden" }));
      window.setTimeout = real;
      hideBriefly();
      await until(async () => (await storage.getItem("k")).includes("Hidden"));
    });

    it("keeps unsaved changes when a second call moves the key from a text to rows", async () => {
      const app = await open({ storage: indexedDBStorage(name) });
      app.store.actions.update(onCards(() => cardsOf(2)));
      const next = persist(app.store, { key: "k", storage });
      await next.ready;
      app.store.actions.update(edit(0, { done: true }));
      next.off();
      expect([await next.flush(), app.errors]).to.eql([true, []]);
      expect((await open()).state().cards.values()).to.eql([{ title: "Card 0", done: true }, { title: "Card 1" }]);
    });
  });

  describe("and saved data", () => {
    it("takes over a text at the first change", async () => {
      const texts = indexedDBStorage(name);
      await openWith(2, { storage: texts });
      await stopSaving();
      const text = await texts.getItem("k");
      const app = await open();
      expect([app.state().cards.size, await app.saving.flush(), await texts.getItem("k")]).to.eql([2, true, text]);
      await app.save(edit(0, { done: true }));
      expect([(await open()).state().cards.size, (await open({ storage: texts })).reasons()]).to.eql([2, ["newer"]]);
    });

    it("adopts another library's text, with the write that a closing page left unfinished", async () => {
      await indexedDBStorage(name).setItem("a", "old");
      localStorage.setItem(`lumenflux/unwritten:["${name}","a"]`, await fixture("unwritten-note-1.txt"));
      expect((await open({ key: "a", adopt: (text) => ({ text }) })).state().text).to.equal("new");
    });

    withFiles("opens the frozen rows of format 4, with the frozen note of a closing page", async () => {
      const { entries, note } = JSON.parse(await fixture("saved-format-4.json"));
      await storage.getItem("k");
      await inDatabase((table) => {
        for (const [key, value] of entries)
          table.put(value.name ? { ...value, value: new Blob([value.value]) } : value, key);
      });
      localStorage.setItem(`lumenflux/unwritten-rows:["${name}","k"]`, JSON.stringify(note));
      const { zoom, cards } = (await open()).state();
      expect([zoom, cards.ids, await cards.get("b").file.text()]).to.eql([2, [1, "b"], "Oolong"]);
      expect([cards.get(1), localStorage.length]).to.eql([{ title: "Last words", at: new Date(0) }, 0]);
    });
  });
});
