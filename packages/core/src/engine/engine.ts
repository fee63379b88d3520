import { logError } from "../host.js";
import type { Engine, Route } from "./model.js";
import { Queue } from "./queue.js";

export function createEngine(): Engine {
  const fallbacks: Route[] = [];
  const routes = new Map([[null, fallbacks]]);
  return { queue: new Queue(), storesById: new Map(), routes, fallbacks, holds: 0, reportError: logError };
}

export const defaultEngine: Engine = /* @__PURE__ */ createEngine();
