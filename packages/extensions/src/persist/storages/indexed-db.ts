import { ignore } from "../../shared/values.js";
import { connect } from "../../shared/database.js";
import { findBackup, leaveBackup } from "./unload-backup.js";
import { absentStorage, databases } from "./built-in.js";
import type { PersistStorage } from "../types.js";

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
  const transact = connect(name);

  async function getItem(key: string): Promise<string | null> {
    const backup = findBackup(name, key);
    const text = await transact(backup ? "readwrite" : "readonly", (table) => {
      const request = table.get(key) as IDBRequest<string | undefined>;
      let found: string | null;
      request.onsuccess = () => {
        found = request.result ?? null;
        if (backup?.replaces(found)) table.put((found = backup.text), key);
      };
      if (!backup) table.transaction.commit();
      return () => found;
    });
    backup?.discard();
    return text;
  }

  async function change(key: string, request: (table: IDBObjectStore) => void, text?: string): Promise<void> {
    const earlier = findBackup(name, key);
    await transact("readwrite", (table) => {
      request(table);
      table.transaction.commit();
      return ignore;
    });
    // A backup that has been left meanwhile may be for a later write.
    const backup = findBackup(name, key);
    if (backup && [text, earlier?.text].includes(backup.text)) backup.discard();
  }

  const storage: PersistStorage = {
    getItem,
    setItem: (key, text) => change(key, (table) => table.put(text, key), text),
    removeItem: (key) => change(key, (table) => table.delete(key)),
  };
  databases.set(storage, { name, leaveBackup: (...backup) => leaveBackup(name, ...backup) });
  return storage;
}
