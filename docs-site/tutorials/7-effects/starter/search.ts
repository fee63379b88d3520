import { registerStore } from "lumenflux";
import { effect } from "lumenflux/effects";
import { findTeas } from "./server.js";

export const results = registerStore({
  id: "results",
  localActions: true,
  init: () => ({ names: [] as string[], likes: 0 }),
  actions: {
    async lookUp(query: string) {
      this.nextState({ names: await findTeas(query) }, true);
    },
    found(names: string[]) {
      this.nextState({ names }, true);
    },
    like() {
      this.nextState({ likes: this.getState().likes + 1 }, true);
    },
  },
});

export const search = results.actions.lookUp;
