// Stands in for "lumenflux" in the sandbox. It is the library itself, but tells the log about each new dispatcher.
import * as core from "lumenflux";
import { HOOKS, type Hooks } from "../hooks.ts";

export * from "lumenflux";

function announce(dispatcher: core.Dispatcher): core.Dispatcher {
  (Reflect.get(globalThis, HOOKS) as Hooks).onDispatcher(dispatcher);
  return dispatcher;
}

export const Dispatcher = new Proxy(core.Dispatcher, {
  construct: (target, parameters, newTarget) =>
    announce(Reflect.construct(target, parameters, newTarget) as core.Dispatcher),
});

export const createRegisterStore: typeof core.createRegisterStore = (dispatcher = new Dispatcher()) =>
  core.createRegisterStore(dispatcher);
