// What each import may add to a bundle, minified and gzipped, without lit or react.
import { readFileSync } from "node:fs";

const { exports } = JSON.parse(readFileSync(new URL("package.json", import.meta.url), "utf8"));

/** `imports` maps each entry point to the names taken from it. */
const budget = (name, limit, imports) => ({
  name,
  limit: `${limit} B`,
  gzip: true,
  ignore: ["lit", "react"],
  import: Object.fromEntries(Object.entries(imports).map(([entry, names]) => [exports[entry].default, names])),
});

const store = { ".": "{ registerStore, withEvents }" };

export default [
  budget("a store", 4100, store),
  budget("a store and StoreController", 4950, { ...store, "./lit": "{ StoreController }" }),
  budget("all of the core", 9750, { ".": "*" }),
  budget("a store and all of lit", 8600, { ...store, "./lit": "*" }),
  budget("a store and all of vanilla", 8650, { ...store, "./vanilla": "*" }),
  budget("a store and useStore", 4350, { ...store, "./react": "*" }),
  budget("a store and effects", 7750, { ...store, "./effects": "*" }),
  budget("a store and history", 8350, { ...store, "./history": "*" }),
  budget("a store and persist", 15600, { ...store, "./persist": "{ persist }" }),
  budget("a store and devtools", 29000, { ...store, "./devtools": "*" }),
];
