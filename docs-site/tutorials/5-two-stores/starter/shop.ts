import { registerStore } from "lumenflux";

type Item = { name: string; price: number };

export const bill = registerStore({
  id: "bill",
  init: () => ({ total: 0 }),
  actions: {
    add(_item: Item) {
      let total = 0;
      for (const { price } of cart.getState()) total += price;
      this.nextState({ total });
    },
  },
});

export const cart = registerStore({
  id: "cart",
  init: () => [] as Item[],
  actions: {
    add(item: Item) {
      this.nextState([...this.getState(), item]);
    },
  },
});
