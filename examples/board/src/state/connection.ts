import { registerStore } from "lumenflux";
import { board } from "./board.ts";

/** `stale` says that the board may differ from the server's in a way that no push will mend. */
export const connection = registerStore({
  id: "connection",
  localActions: true,
  init: () => ({ dropped: false, stale: true }),
  follows: { caughtUp: board.actions.loaded },
  actions: {
    drop() {
      this.nextState({ dropped: true }, true);
    },
    markStale() {
      this.nextState({ stale: true }, true);
    },
    caughtUp() {
      this.nextState({ dropped: false, stale: false });
    },
  },
});
