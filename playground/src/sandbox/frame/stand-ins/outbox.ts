// Stands in for "lumenflux/outbox" in the sandbox, so that a replay can call the mutations that the visitor did.
import * as outbox from "lumenflux/outbox";
import { HOOKS, type Hooks } from "../hooks.ts";

export * from "lumenflux/outbox";

const hooks = Reflect.get(globalThis, HOOKS) as Hooks;

export const createOutbox: typeof outbox.createOutbox = (stores, options) => {
  const created = outbox.createOutbox(stores, options);
  hooks.onOutbox(created);
  return created;
};
