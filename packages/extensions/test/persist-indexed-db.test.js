import { expect } from "chai";
import { indexedDBStorage } from "lumenflux/persist";
import { savedApp, stopSaving } from "./setup.js";

describe("indexedDBStorage", () => {
  const { transaction } = IDBDatabase.prototype;
  let name, storage;
  beforeEach(() => (storage = indexedDBStorage((name = `test-${Math.random()}`))));
  afterEach(async () => {
    IDBDatabase.prototype.transaction = transaction;
    await stopSaving();
    localStorage.clear();
    indexedDB.deleteDatabase(name);
  });

  /** Calls back with each transaction and its connection. */
  const intercept = (callback) =>
    (IDBDatabase.prototype.transaction = function (...parameters) {
      const made = transaction.apply(this, parameters);
      callback(made, this);
      return made;
    });

  function abortWith(made, error) {
    Object.defineProperties(made, { error: { value: error }, commit: { value: () => made.abort() } });
  }

  it("reconnects when its connection has closed with no event", async () => {
    let connection;
    intercept((_, database) => (connection = database));
    for (const text of ["1", "2", "3"]) {
      await storage.setItem("a", text);
      connection.close();
      expect(await storage.getItem("a")).to.equal(text);
      connection.close();
    }
  });

  it("reconnects when a lost connection aborts each transaction", async () => {
    let lost;
    intercept((made, database) => {
      if ((lost ??= database) === database) abortWith(made, new DOMException("Connection lost", "UnknownError"));
    });
    await storage.setItem("a", "1");
    expect(await storage.getItem("a")).to.equal("1");
  });

  it("names a cause that has no message", async () => {
    const { store, saving, errors } = savedApp(0, { storage });
    await store.dispatch("set", 1);
    intercept((made) => made.mode === "readwrite" && abortWith(made, new DOMException("", "QuotaExceededError")));
    expect(await saving.flush()).to.equal(false);
    expect(errors[0].error.message).to.include("(QuotaExceededError)");
  });

  describe("and the frozen note of a page that closed", () => {
    const noteName = () => `lumenflux/unwritten:["${name}","a"]`;
    beforeEach(async () => {
      await storage.setItem("a", "old");
      const note = await (await fetch(new URL("fixtures/unwritten-note-1.txt", import.meta.url))).text();
      storage.leave = () => localStorage.setItem(noteName(), note);
    });

    it("finishes the write, once", async () => {
      storage.leave();
      expect([await storage.getItem("a"), localStorage.length]).to.eql(["new", 0]);
      expect(await storage.getItem("a")).to.equal("new");
    });

    it("does not put it over a later text", async () => {
      await storage.setItem("a", "later");
      storage.leave();
      expect([await storage.getItem("a"), localStorage.length]).to.eql(["later", 0]);
    });

    it("drops it with the key", async () => {
      storage.leave();
      await storage.removeItem("a");
      expect([localStorage.length, await storage.getItem("a")]).to.eql([0, null]);
    });
  });
});
