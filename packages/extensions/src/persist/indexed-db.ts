import { absentStorage } from "./storage.js";
import type { PersistStorage } from "./types.js";

const TABLE = "state";

/**
 * An async storage in IndexedDB, for states too large for `localStorage`. The database opens at the first use, and
 * holds one object store, `"state"`. Where there is no IndexedDB, as on a server, nothing is loaded or saved.
 *
 * @param name - The name of the database, which must not be one that you use for anything else.
 *
 * @example
 * ```ts
 * import { registerStore } from "lumenflux";
 * import { indexedDBStorage, persist } from "lumenflux/persist";
 *
 * const drawing = registerStore({ init: () => ({ points: [] as number[] }), actions: {} });
 * await persist(drawing, { key: "drawing", storage: indexedDBStorage() }).ready;
 * ```
 */
export function indexedDBStorage(name = "lumenflux"): PersistStorage {
  if (!("indexedDB" in globalThis)) return absentStorage;
  let database: IDBDatabase | undefined;
  let opening: Promise<IDBDatabase> | undefined;

  const open = (): Promise<IDBDatabase> =>
    new Promise<IDBDatabase>((resolve, reject) => {
      const request = indexedDB.open(name, 1);
      request.onupgradeneeded = () => request.result.createObjectStore(TABLE);
      request.onerror = () => reject(request.error);
      request.onsuccess = () => {
        const opened = (database = request.result);
        // An open connection would block another tab that deletes the database.
        opened.onversionchange = opened.onclose = () => {
          opened.close();
          database = undefined;
        };
        resolve(opened);
      };
    }).finally(() => (opening = undefined));

  async function transact<Result>(
    mode: IDBTransactionMode,
    ask: (table: IDBObjectStore) => IDBRequest<Result>,
  ): Promise<Result> {
    // A page that is closing runs no more callbacks, so on an open database all of this happens before the call returns.
    const transaction = (database ?? (await (opening ??= open()))).transaction(TABLE, mode);
    const request = ask(transaction.objectStore(TABLE));
    transaction.commit();
    return new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  }

  return {
    getItem: async (key) =>
      (await transact("readonly", (table) => table.get(key) as IDBRequest<string | undefined>)) ?? null,
    setItem: (key, text) => transact("readwrite", (table) => table.put(text, key)),
    removeItem: (key) => transact("readwrite", (table) => table.delete(key)),
  };
}
