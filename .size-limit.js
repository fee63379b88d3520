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
  budget("a store", 7450, store),
  budget("a store and StoreController", 8900, { ...store, "./lit": "{ StoreController }" }),
  budget("all of the core", 16700, { ".": "*" }),
  budget("a store and all of lit", 14800, { ...store, "./lit": "*" }),
  budget("a store and all of vanilla", 14550, { ...store, "./vanilla": "*" }),
  budget("a store and useStore", 7850, { ...store, "./react": "*" }),
  budget("a store and signals", 8400, { ...store, "./signals": "*" }),
  budget("a store and effects", 17450, { ...store, "./effects": "*" }),
  budget("a store and history", 15300, { ...store, "./history": "*" }),
  budget("a store and persist", 25700, { ...store, "./persist": "{ persist }" }),
  { ...budget("a store and devtools", 44000, { ...store, "./devtools": "*" }), ...withoutMap },
  budget("a store and devtools, with the map", 69000, { ...store, "./devtools": "*" }),
  budget("a store and devtools/connect", 23900, { ...store, "./devtools/connect": "*" }),
];
