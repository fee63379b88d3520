// Sends the action of a control.
import type { Dispatcher } from "lumenflux";
import { PROJECT_PREFIX } from "../../compiler/model.ts";
import { load } from "./load.ts";

export interface Action {
  file: string;
  store: string;
  name: string;
  payload: unknown;
}

type Helper = (payload: unknown) => void;

interface Store {
  actions?: Record<string, Helper>;
  in(dispatcher: Dispatcher): Store;
}

/** Gives the function that sends the action, or rejects with the reason why there is none. */
export async function prepareAction(
  { file, store, name, payload }: Action,
  dispatcher: Dispatcher,
): Promise<() => void> {
  const exported = (await load<Record<string, Store | Helper | undefined>>(PROJECT_PREFIX + file))[store];
  const action =
    typeof exported === "function"
      ? exported
      : exported && (exported.actions ?? exported.in(dispatcher).actions)?.[name];
  if (!action) throw new Error(`The running code has no action ${store}.${name}. Run the latest code first.`);
  return () => action(payload);
}
