import { registerStore } from "lumenflux";
import { effect } from "lumenflux/effects";
import type { Faults } from "../../shared/protocol.ts";
import * as api from "../api.ts";

/** The switches that make the server slow or refuse, for every tab. */
export const faults = registerStore({
  id: "faults",
  localActions: true,
  init: (): Faults => ({ slow: false, refuse: false }),
  actions: {
    set(next: Faults) {
      this.nextState(next);
    },
  },
});

/** No mutation, because a switch must not wait in the outbox behind the slow edits. */
export const switchFaults = effect((next: Faults, { signal }) => api.setFaults(next, signal), {
  id: "switchFaults",
  optimistic: faults.actions.set,
  // The page shows the error from this effect's state.
  onError() {},
});
