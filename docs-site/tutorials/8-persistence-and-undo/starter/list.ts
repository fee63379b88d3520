import { registerStore } from "lumenflux";
import { createHistory } from "lumenflux/history";
import { persist } from "lumenflux/persist";

export const list = registerStore({
  id: "list",
  init: () => ({ items: [] as string[] }),
  actions: {
    add(item: string) {
      this.nextState({ items: [...this.getState().items, item] });
    },
  },
});

// Export saved and edits here.
