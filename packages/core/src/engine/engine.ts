import type { Engine } from "./model.js";

export const createEngine = (): Engine => ({
  stores: new Map(),
  routes: new Map(),
  fallbacks: [],
  errorHandlers: new Set(),
  busy: false,
  depth: 0,
  round: 0,
});

export const defaultEngine: Engine = /* @__PURE__ */ createEngine();
