import { defineStore } from "lumenflux";

// A defined store is registered once on each dispatcher that asks for it.
export const votes = defineStore({
  id: "votes",
  init: () => ({ total: 0 }),
  actions: {
    vote(change: 1 | -1) {
      this.update(({ total }) => ({ total: total + change }));
    },
  },
});
