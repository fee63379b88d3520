import { registerStore, transaction } from "lumenflux";

export const bag = registerStore({
  id: "bag",
  localActions: true,
  init: () => ({ tins: [] as string[] }),
  actions: {
    add(name: string) {
      this.update(({ tins }) => ({ tins: [...tins, name] }));
    },
  },
});

export const wallet = registerStore({
  id: "wallet",
  init: () => ({ coins: 10 }),
  actions: {
    pay(price: number) {
      const coins = this.getState().coins - price;
      if (coins < 0) throw new Error("Not enough coins");
      this.nextState({ coins });
    },
  },
});

export function buy(name: string, price: number) {
  transaction(() => {
    bag.actions.add(name);
    wallet.actions.pay(price);
  });
}
