import { announceChange } from "../../../common/dist/announce.js";
import { runCycle } from "../engine/cycle.js";
import { hold, release } from "../engine/holds.js";
import type { Store } from "../engine/model.js";
import { onlyRoute } from "../engine/routes.js";
import { storeError } from "../errors.js";
import { ignore, isThenable } from "../values.js";

/** Gives a store what its `init` returned. For a promise, the store is held, and a cycle announces the outcome. */
export async function initialise(store: Store, first: unknown): Promise<void> {
  if (!isThenable(first)) return setFirstState(store, first);
  store.unready = storeError("not-ready", store.id, "is not ready: await its ready");
  hold(store);
  try {
    // Set outside the queue, because the running cycle may be awaiting `ready`.
    setFirstState(store, await first);
  } catch (cause) {
    store.unready = storeError("init-failed", store.id, "failed in init", { cause });
    announce(store, () => {
      throw cause;
    });
    throw cause;
  }
  announce(store, ignore);
}

function setFirstState(store: Store, state: unknown): void {
  store.state = state;
  store.committed = state;
  store.unready = undefined;
  announceChange();
}

/** Lets the store's jobs go on, after a cycle that fires `All` or reports what `run` throws. */
function announce(store: Store, run: () => void): void {
  const { engine } = store;
  release(store);
  engine.queue.addAhead(() => runCycle(engine, { origin: "init", type: "@init" }, onlyRoute(store, run)));
}
