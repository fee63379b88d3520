// Stands in for "lumenflux/persist" in the sandbox, where an opaque origin has no IndexedDB.
import type * as persist from "lumenflux/persist";
import { createSerializer } from "../../../../../packages/extensions/dist/persist/format/serializer.js";
import { databases } from "../../../../../packages/extensions/dist/persist/storages/built-in.js";
import { HOOKS, type Hooks } from "../hooks.ts";

export * from "lumenflux/persist";

const { files } = Reflect.get(globalThis, HOOKS) as Hooks;

/** As asynchronous as the real one, but kept in the storage that the playground supplies. */
export const indexedDBStorage: typeof persist.indexedDBStorage = (name = "lumenflux") => {
  const keyOf = (key: string): string => `indexedDB/${name}/${key}`;
  return {
    getItem: (key) => Promise.resolve().then(() => localStorage.getItem(keyOf(key))),
    setItem: (key, text) => Promise.resolve().then(() => localStorage.setItem(keyOf(key), text)),
    removeItem: (key) => Promise.resolve().then(() => localStorage.removeItem(keyOf(key))),
  };
};

const blobType = { tag: "Blob", name: "Blob", format: files, has: (value: unknown) => value instanceof Blob };

/** That storage holds only texts, so this too saves the state as one text, with a reference for each file. */
export const indexedDBRecords: typeof persist.indexedDBRecords = (name = "lumenflux") => {
  const storage = indexedDBStorage(name);
  databases.set(storage, { name, createSerializer: (options, names) => createSerializer(options, names, [blobType]) });
  return storage;
};
