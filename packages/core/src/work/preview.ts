import { announceChange } from "../../../common/dist/announce.js";
import { lastSubscription } from "../engine/listeners.js";
import type { Engine } from "../engine/model.js";
import { emit } from "../engine/notify.js";
import { readSnapshot } from "../engine/state.js";
import type { States } from "./assign.js";

const origin = "time-travel";

/** Changes what views read, and no state. It is no cycle, but subscribers still hear of it only between two. */
export function preview(engine: Engine, states: States): void {
  const changed = [...engine.storesById.values()].filter((store) => {
    const before = readSnapshot(store);
    const isPreviewed = Object.hasOwn(states, store.id);
    // The way back is time travel too, unless a commit has brought news by then.
    if (isPreviewed && !store.previewed) store.origin = origin;
    store.previewed = isPreviewed ? { committed: states[store.id], origin } : undefined;
    return !Object.is(before, readSnapshot(store));
  });
  announceChange();
  engine.queue.addAhead(() => {
    const newest = lastSubscription;
    for (const store of changed) emit(store, "All", newest);
  });
}
