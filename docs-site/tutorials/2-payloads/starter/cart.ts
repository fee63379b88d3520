import { registerStore } from "lumenflux";

export const cart = registerStore({
  id: "cart",
  localActions: true,
  init: () => ({ customer: "Table 4", items: ["Assam"] }),
  actions: {
    add(name: string) {
      const { items } = this.getState();
      if (!items.includes(name)) {
        this.nextState({ items: [...items, name] }, true);
      }
    },
    // Add the remove action here.
  },
});
