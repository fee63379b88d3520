import { registerStore } from "lumenflux";
import { createHistory } from "lumenflux/history";
import { persist } from "lumenflux/persist";

export const list = registerStore({
  id: "list",
  localActions: true,
  init: () => ({ items: [] as string[] }),
  actions: {
    add(item: string) {
      this.update(({ items }) => ({ items: [...items, item] }));
    },
  },
});

// Export saved and edits here.
