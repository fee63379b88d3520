export { PersistError } from "./error.js";
export { indexedDBStorage } from "./indexed-db.js";
export { persist } from "./persist.js";
export type { Persistence, PersistOptions, PersistStorage } from "./types.js";
