import { gzipSync } from "node:zlib";
import { bundle } from "./bundle.js";
import { atMost } from "./measure.js";

const imports = {
  "lumenflux with StoreController":
    'export { registerStore, withEvents } from "lumenflux"; export { StoreController } from "lumenflux/lit";',
  "@xstate/store alone": 'export { createStore } from "@xstate/store";',
  "nanostores with StoreController":
    'export { atom, map } from "nanostores"; export { StoreController } from "@nanostores/lit";',
  "@tanstack/lit-store": 'export { createStore, TanStackStoreSelector } from "@tanstack/lit-store";',
  "zustand alone": 'export { createStore } from "zustand/vanilla";',
  "redux alone": 'export { legacy_createStore } from "redux";',
  "Redux Toolkit alone": 'export { configureStore, createSlice } from "@reduxjs/toolkit";',
  "shadow-flux alone": 'export { registerStore, withEvents } from "shadow-flux";',
};

const outboxImports = {
  "lumenflux, a store with the outbox":
    'export { registerStore, withEvents } from "lumenflux"; export { createOutbox, Rejection } from "lumenflux/outbox";',
  Replicache: 'export { Replicache } from "replicache";',
  "TanStack DB, a collection": 'export { createCollection, createOptimisticAction } from "@tanstack/db";',
  "TanStack DB, with live queries":
    'export { createCollection, createOptimisticAction, createLiveQueryCollection } from "@tanstack/db";',
};

/** The target is that the first of `sources` has at most `limit` bytes. */
async function measure(title, sources, limit) {
  const rows = [];
  for (const [name, source] of Object.entries(sources)) {
    const code = await bundle(source, { external: ["lit", "lit/*"] });
    rows.push({ name, value: gzipSync(code, { level: 9 }).length });
  }
  const budget = { name: `${limit.toLocaleString("en")} B`, value: limit };
  return { title, unit: "B", rows, targets: [atMost([...rows, budget], rows[0].name, 1, budget.name)] };
}

export default async () => [
  await measure("Minified and gzipped, without lit", imports, 4000),
  await measure("With optimistic changes, minified and gzipped", outboxImports, 17_000),
];
