// Stands in for "lumenflux/persist" in the sandbox, where an opaque origin has no IndexedDB.
import * as library from "lumenflux/persist";
import type { Reference } from "../files.ts";
import { HOOKS, type Hooks } from "../hooks.ts";

export * from "lumenflux/persist";

const { files } = Reflect.get(globalThis, HOOKS) as Hooks;

/** As asynchronous as the real one, but kept in the storage that the playground supplies. */
export const indexedDBStorage: typeof library.indexedDBStorage = (name = "lumenflux") => {
  const keyOf = (key: string): string => `indexedDB/${name}/${key}`;
  return {
    getItem: (key) => Promise.resolve().then(() => localStorage.getItem(keyOf(key))),
    setItem: (key, text) => Promise.resolve().then(() => localStorage.setItem(keyOf(key), text)),
    removeItem: (key) => Promise.resolve().then(() => localStorage.removeItem(keyOf(key))),
  };
};

const keepFiles = new WeakSet<object>();

/** That storage holds only texts, so this too saves the state as one text, with a reference for each file. */
export const indexedDBRecords: typeof library.indexedDBRecords = (name) => {
  const storage = indexedDBStorage(name);
  keepFiles.add(storage);
  return storage;
};

const fileClasses = {
  // A reference with a name gives a `File`.
  File: { ...files, class: File, load: (reference: Reference) => files.load(reference) as File },
  Blob: { ...files, class: Blob },
};

export const persist: typeof library.persist = (store, options) => {
  if (!keepFiles.has(options?.storage as object)) return library.persist(store, options);
  return library.persist(store, { ...options, classes: { ...fileClasses, ...options.classes } });
};
