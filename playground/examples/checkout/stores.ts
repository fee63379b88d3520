import { registerStore, transaction } from "lumenflux";

const PRICE = 4;

export const orders = registerStore({
  id: "orders",
  init: (): { tins: number }[] => [],
  actions: {
    place(order: { tins: number }) {
      this.update((placed) => [...placed, order]);
    },
  },
});

// Rename place, or change its payload, and the editor objects here.
export const stock = registerStore({
  id: "stock",
  init: () => ({ tins: 9 }),
  follows: { take: orders.actions.place },
  actions: {
    take({ tins }: { tins: number }) {
      const left = this.getState().tins - tins;
      if (left < 0) throw new Error("There is not enough tea.");
      this.nextState({ tins: left });
    },
  },
});

export const wallet = registerStore({
  id: "wallet",
  init: () => ({ euros: 10 }),
  actions: {
    pay(euros: number) {
      const left = this.getState().euros - euros;
      if (left < 0) throw new Error(`You are €${-left} short.`);
      this.nextState({ euros: left });
    },
    topUp(euros: number) {
      this.update((state) => ({ euros: state.euros + euros }));
    },
  },
});

// One cycle for all three stores. When the wallet throws, the order and
// the stock go back, and no view sees them move.
export const checkout = (tins: number) =>
  transaction(() => {
    orders.actions.place({ tins });
    wallet.actions.pay(tins * PRICE);
  });
