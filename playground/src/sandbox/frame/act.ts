// Finds the stores of the running code, and sends the action of a control.
import type { BaseStore, Dispatcher } from "lumenflux";
import { EXPOSED, keyOf, type Address } from "../../compiler/description.ts";
import { PROJECT_PREFIX } from "../../compiler/model.ts";
import { load } from "./load.ts";

export interface Action extends Address {
  name: string;
  payload: unknown;
}

export type Helper = (payload: unknown) => void;

/** A source such as a derived value has no actions. */
export interface RunningStore {
  actions?: Record<string, Helper | undefined>;
}

interface Found extends RunningStore {
  in?(dispatcher: Dispatcher): RunningStore;
}

function lookUp(address: Address): Found | undefined {
  const exposed = Reflect.get(globalThis, EXPOSED) as Record<string, (() => Found) | undefined> | undefined;
  try {
    return exposed?.[keyOf(address)]?.();
  } catch {
    // Its file has not run that far.
    return undefined;
  }
}

/** A class store has no helpers, so each is made when it is asked for. It has none until it is registered. */
function withHelpers(store: BaseStore<unknown>, library: typeof import("lumenflux")): RunningStore | undefined {
  try {
    library.dispatcherOf(store);
  } catch {
    return undefined;
  }
  const get = (_: object, name: string): Helper | undefined =>
    typeof Reflect.get(store, name) === "function" ? library.defineAction<unknown>(name).in(store) : undefined;
  return { actions: new Proxy({}, { get }) };
}

/**
 * The running store at an address, or the helper of a defined action. A defined store gives its wrapper on
 * `dispatcher`, which registers it there. Code that makes several stores gives the newest.
 */
export async function findStore(address: Address, dispatcher: Dispatcher): Promise<RunningStore | Helper | undefined> {
  // The file's own error is in the console already.
  if (!lookUp(address)) await load(PROJECT_PREFIX + address.file).catch(() => undefined);
  const library = await load<typeof import("lumenflux")>("lumenflux");
  const found = lookUp(address);
  return found instanceof library.BaseStore ? withHelpers(found, library) : (found?.in?.(dispatcher) ?? found);
}

/** Gives the function that sends the action, or rejects with the reason why there is none. */
export async function prepareAction(action: Action, dispatcher: Dispatcher): Promise<() => void> {
  const { store, name, payload } = action;
  const found = await findStore(action, dispatcher);
  if (!found) throw new Error(`${name} was not sent, because the running code has not registered its store.`);
  const helper = typeof found === "function" ? found : found.actions?.[name];
  if (!helper) throw new Error(`The running code has no action ${store}.${name}. Run the latest code first.`);
  return () => helper(payload);
}
