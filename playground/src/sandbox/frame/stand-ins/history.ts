// Stands in for "lumenflux/history" in the sandbox, so that a replay can undo and redo where the visitor did.
import * as history from "lumenflux/history";
import { HOOKS, type Hooks } from "../hooks.ts";

export * from "lumenflux/history";

export const createHistory: typeof history.createHistory = (...parameters) =>
  (Reflect.get(globalThis, HOOKS) as Hooks).onHistory(history.createHistory(...parameters));
