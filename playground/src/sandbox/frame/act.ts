// Finds the stores of the running code, and sends the action of a control.
import type { Dispatcher } from "lumenflux";
import type { Address } from "../../compiler/description.ts";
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

/**
 * The running store at an address, or the helper of a defined action. A defined store gives its wrapper on
 * `dispatcher`, which registers it there.
 */
export async function findStore(
  { file, store }: Address,
  dispatcher: Dispatcher,
): Promise<RunningStore | Helper | undefined> {
  const found = (await load<Record<string, Found | undefined>>(PROJECT_PREFIX + file))[store];
  return found?.in?.(dispatcher) ?? found;
}

/** Gives the function that sends the action, or rejects with the reason why there is none. */
export async function prepareAction(action: Action, dispatcher: Dispatcher): Promise<() => void> {
  const { store, name, payload } = action;
  const found = await findStore(action, dispatcher);
  const helper = typeof found === "function" ? found : found?.actions?.[name];
  if (!helper) throw new Error(`The running code has no action ${store}.${name}. Run the latest code first.`);
  return () => helper(payload);
}
