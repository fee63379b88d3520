import { registerStore } from "lumenflux";

export const cart = registerStore({
  id: "cart",
  localActions: true,
  init: () => ({ cups: 0 }),
  actions: {
    add(cups: number) {
      this.nextState({ cups: this.getState().cups + cups });
    },
  },
});

export const stock = registerStore({
  id: "stock",
  init: () => ({ left: 5 }),
  follows: { take: cart.actions.add },
  actions: {
    take(cups: number) {
      const left = this.getState().left - cups;
      if (left < 0) throw new Error("Not enough tea");
      this.nextState({ left });
    },
  },
});
