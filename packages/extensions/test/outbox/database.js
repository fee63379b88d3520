// Reaches the outbox's database directly, as another release would, and makes it fail.

const fixtureUrl = new URL("../fixtures/outbox-rows-1.json", import.meta.url);
const { database: name, table, rows } = await (await fetch(fixtureUrl)).json();

/** The frozen rows of version 1, each as its key in the database and its value. */
export const frozenRows = rows;

const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function withTable(mode, use) {
  const opening = indexedDB.open(name, 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore(table);
  const database = await resultOf(opening);
  return use(database.transaction(table, mode).objectStore(table)).finally(() => database.close());
}

export const putRows = (rows) =>
  withTable("readwrite", (store) => Promise.all(rows.map(([key, row]) => resultOf(store.put(row, key)))));

/** The rows under one key of `open`, oldest first. */
export async function readRows(key) {
  const rows = await withTable("readonly", (store) => resultOf(store.getAll(IDBKeyRange.bound([key], [key, []]))));
  return rows.sort((one, other) => one.time - other.time);
}

const { put, delete: remove, getAll } = IDBObjectStore.prototype;

export const restoreDatabase = () => void Object.assign(IDBObjectStore.prototype, { put, delete: remove, getAll });

/** A map of the rows, by id, that takes a write only once its transaction has completed. */
export function watchRows() {
  const saved = new Map();
  IDBObjectStore.prototype.put = function (row, key) {
    this.transaction.addEventListener("complete", () => saved.set(key[1], row));
    return put.call(this, row, key);
  };
  IDBObjectStore.prototype.delete = function (key) {
    this.transaction.addEventListener("complete", () => saved.delete(key[1]));
    return remove.call(this, key);
  };
  return saved;
}

/** Aborts each transaction that writes a row for which `isTooLarge` is true, as a full disk does. */
export function failWrites(isTooLarge = () => true) {
  const error = new DOMException("The disk is full", "QuotaExceededError");
  IDBObjectStore.prototype.put = function (row, key) {
    const { transaction } = this;
    if (isTooLarge(row)) {
      Object.defineProperties(transaction, {
        error: { value: error, configurable: true },
        commit: { value: () => transaction.abort(), configurable: true },
      });
    }
    return put.call(this, row, key);
  };
}

export function failReads() {
  IDBObjectStore.prototype.getAll = () => {
    throw new DOMException("The file is damaged", "NotReadableError");
  };
}
