import { indexedDBStorage } from "lumenflux/persist";

/** WebKit runs the tests as in a private window, which stores no file. */
export const storesFiles = await indexedDBStorage("probe")
  .setItem("file", new Blob(["a"]))
  .then(
    () => indexedDBStorage("probe").getItem("file"),
    () => null,
  );

export const withFiles = storesFiles ? it : it.skip;
