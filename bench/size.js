import { gzipSync } from "node:zlib";
import { bundle } from "./bundle.js";
import { atMost } from "./measure.js";

const ours = "lumenflux with StoreController";
const imports = {
  [ours]: 'export { registerStore, withEvents } from "lumenflux"; export { StoreController } from "lumenflux/lit";',
  "@xstate/store alone": 'export { createStore } from "@xstate/store";',
  "nanostores with StoreController":
    'export { atom, map } from "nanostores"; export { StoreController } from "@nanostores/lit";',
  "@tanstack/lit-store": 'export { createStore, TanStackStoreSelector } from "@tanstack/lit-store";',
  "zustand alone": 'export { createStore } from "zustand/vanilla";',
  "redux alone": 'export { legacy_createStore } from "redux";',
  "Redux Toolkit alone": 'export { configureStore, createSlice } from "@reduxjs/toolkit";',
  "shadow-flux alone": 'export { registerStore, withEvents } from "shadow-flux";',
};

export default async function () {
  const rows = [];
  for (const [name, source] of Object.entries(imports)) {
    const code = await bundle(source, { external: ["lit", "lit/*"] });
    rows.push({ name, value: gzipSync(code, { level: 9 }).length });
  }
  const budget = { name: "4,000 B", value: 4000 };
  const targets = [atMost([...rows, budget], ours, 1, budget.name)];
  return [{ title: "Minified and gzipped, without lit", unit: "B", rows, targets }];
}
