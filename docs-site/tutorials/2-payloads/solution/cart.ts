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
    remove(name: string) {
      const items = this.getState().items.filter((item) => item !== name);
      this.nextState({ items }, true);
    },
  },
});
