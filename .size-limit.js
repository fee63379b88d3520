// What each import may add to a bundle, minified and gzipped, without its peers.
import { readFileSync } from "node:fs";

const { exports } = JSON.parse(readFileSync(new URL("package.json", import.meta.url), "utf8"));

/** `imports` maps each entry point to the names taken from it. */
const budget = (name, limit, imports) => ({
  name,
  limit: `${limit} B`,
  gzip: true,
  ignore: ["lit", "react", "signal-polyfill"],
  import: Object.fromEntries(Object.entries(imports).map(([entry, names]) => [exports[entry].default, names])),
});

const store = { ".": "{ registerStore, withEvents }" };

/** The panel loads its map on request, which a bundler makes a chunk of. */
const withoutMap = {
  modifyEsbuildConfig: (config) => ({ ...config, external: [...config.external, "*/map/view.js"] }),
};

export default [
  budget("a store", 7750, store),
  budget("a store and StoreController", 9200, { ...store, "./lit": "{ StoreController }" }),
  budget("a store, StoreController and bind", 12000, { ...store, "./lit": "{ StoreController, bind }" }),
  budget("a store and focus", 9350, { ".": "{ registerStore, withEvents, focus }" }),
  budget("a store and Collection", 9450, { ".": "{ registerStore, withEvents, Collection }" }),
  budget("a store, Collection, derive, query and tally", 12150, {
    ".": "{ registerStore, withEvents, Collection, derive }",
    "./query": "*",
  }),
  budget("all of the core", 20200, { ".": "*" }),
  budget("a store and all of lit", 17600, { ...store, "./lit": "*" }),
  budget("a store and all of vanilla", 15550, { ...store, "./vanilla": "*" }),
  budget("a store and useStore", 8250, { ...store, "./react": "*" }),
  budget("a store and signals", 8700, { ...store, "./signals": "*" }),
  budget("a store and effects", 20850, { ...store, "./effects": "*" }),
  budget("a store and the outbox", 17150, { ...store, "./outbox": "*" }),
  budget("a store and history", 19000, { ...store, "./history": "*" }),
  budget("a store and persist", 32700, { ...store, "./persist": "{ persist }" }),
  budget("a store and persist, by record", 37500, { ...store, "./persist": "{ persist, indexedDBRecords }" }),
  { ...budget("a store and devtools", 51400, { ...store, "./devtools": "*" }), ...withoutMap },
  budget("a store and devtools, with the map", 76200, { ...store, "./devtools": "*" }),
  budget("a store and devtools/connect", 27700, { ...store, "./devtools/connect": "*" }),
];
