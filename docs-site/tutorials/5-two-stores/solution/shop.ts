import { registerStore } from "lumenflux";

type Item = { name: string; price: number };

export const cart = registerStore({
  id: "cart",
  init: () => [] as Item[],
  actions: {
    add(item: Item) {
      this.nextState([...this.getState(), item]);
    },
  },
});

export const bill = registerStore({
  id: "bill",
  init: () => ({ total: 0 }),
  follows: { charge: cart.actions.add },
  actions: {
    charge({ price }: { price: number }) {
      this.nextState({ total: this.getState().total + price });
    },
  },
});
