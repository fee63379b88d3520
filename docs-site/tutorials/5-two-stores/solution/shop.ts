import { registerStore } from "lumenflux";

type Item = { name: string; price: number };

export const cart = registerStore({
  id: "cart",
  localActions: true,
  init: () => [] as Item[],
  actions: {
    add(item: Item) {
      this.update((items) => [...items, item]);
    },
  },
});

export const bill = registerStore({
  id: "bill",
  init: () => ({ total: 0 }),
  follows: { charge: cart.actions.add },
  actions: {
    charge({ price }: { price: number }) {
      this.update(({ total }) => ({ total: total + price }));
    },
  },
});
