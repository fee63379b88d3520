export { PersistError } from "./error.js";
export { indexedDBStorage } from "./storages/indexed-db.js";
export { persist, type Persistence } from "./persist.js";
export type { PersistOptions, PersistStorage } from "./types.js";
