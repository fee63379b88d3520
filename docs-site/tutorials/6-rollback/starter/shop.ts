import { registerStore } from "lumenflux";

type Tin = { name: string; price: number };

export const bag = registerStore({
  id: "bag",
  init: () => ({ tins: [] as string[] }),
  actions: {
    buy({ name }: Tin) {
      const { tins } = this.getState();
      tins.push(name);
      this.nextState({ tins });
    },
  },
});

export const wallet = registerStore({
  id: "wallet",
  init: () => ({ coins: 10 }),
  actions: {
    buy({ price }: Tin) {
      const coins = this.getState().coins - price;
      this.nextState({ coins });
    },
  },
});
