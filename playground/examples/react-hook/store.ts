import { registerStore } from "lumenflux";

export const order = registerStore({
  id: "order",
  localActions: true,
  init: () => ({ cups: 0, total: 0 }),
  actions: {
    add(price: number) {
      const { cups, total } = this.getState();
      this.nextState({ cups: cups + 1, total: total + price });
    },
    clear() {
      this.nextState({ cups: 0, total: 0 });
    },
  },
});
