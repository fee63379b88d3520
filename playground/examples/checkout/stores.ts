import { registerStore, withEvents } from "lumenflux";

const PRICE = 4;

// "buy" is one transaction across both stores. When the wallet throws,
// the stock that was already taken goes back, and no view sees it move.

export const stock = registerStore({
  id: "stock",
  init: () => ({ tins: 9 }),
  actions: {
    buy(tins: number) {
      const left = this.getState().tins - tins;
      if (left < 0) throw new Error("There is not enough tea.");
      this.nextState({ tins: left });
    },
  },
});

export const wallet = registerStore({
  id: "wallet",
  init: () => ({ euros: 10 }),
  events: withEvents({ Paid: "" }),
  actions: {
    async buy(tins: number, For) {
      await For(stock);
      const left = this.getState().euros - tins * PRICE;
      if (left < 0) throw new Error(`You are €${-left} short.`);
      this.nextState({ euros: left });
      return this.events.Paid;
    },
    topUp(euros: number) {
      this.nextState({ euros: this.getState().euros + euros });
    },
  },
});
