// What is done with a store when keeping its state would be wrong.
import type { Store } from "../engine/model.js";
import { addStore, removeNow, storeOf } from "../store/register.js";
import type { Definition } from "../types/erased.js";
import { handled, isThenable } from "../values.js";
import { initialise } from "../work/init.js";
import { adoptWrappers } from "./wrappers.js";

/** Registers a new store in the place of one, whose wrappers turn to it. Returns the new wrapper. */
export function restart(store: Store, definition: Definition): object {
  // `unregister` would wait for a running cycle.
  removeNow(store);
  const wrapper = addStore(store.engine, definition);
  adoptWrappers(storeOf(wrapper), store);
  return wrapper;
}

/** Gives a store what its `init` gives now, after any earlier call that is still pending. */
export function initialiseAgain(store: Store): void {
  const init = (): unknown => store.definition.init();
  const first = store.holds ? store.ready!.then(init, init) : init();
  const ready = handled(initialise(store, first));
  store.origin = "init";
  if (!isThenable(first)) return;
  store.ready = ready;
  Object.assign(store.wrapper, { ready });
}
