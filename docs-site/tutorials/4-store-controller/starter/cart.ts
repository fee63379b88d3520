import { registerStore } from "lumenflux";

export const cart = registerStore({
  id: "cart",
  localActions: true,
  init: () => ({ items: [] as string[], note: "" }),
  actions: {
    add(name: string) {
      this.nextState({ items: [...this.getState().items, name] }, true);
    },
    writeNote(note: string) {
      this.nextState({ note }, true);
    },
  },
});
