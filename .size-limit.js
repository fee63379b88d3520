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
  budget("a store", 3400, store),
  budget("a store and StoreController", 4250, { ...store, "./lit": "{ StoreController }" }),
  budget("all of the core", 7800, { ".": "*" }),
  budget("a store and all of lit", 7550, { ...store, "./lit": "*" }),
  budget("a store and all of vanilla", 7600, { ...store, "./vanilla": "*" }),
  budget("a store and useStore", 3650, { ...store, "./react": "*" }),
  budget("a store and effects", 6750, { ...store, "./effects": "*" }),
  budget("a store and history", 7300, { ...store, "./history": "*" }),
  budget("a store and persist", 14600, { ...store, "./persist": "{ persist }" }),
  budget("a store and devtools", 26000, { ...store, "./devtools": "*" }),
];
