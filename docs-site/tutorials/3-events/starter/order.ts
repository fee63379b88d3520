import { registerStore, withEvents } from "lumenflux";
import { announce } from "./announce.js";

export const order = registerStore({
  id: "order",
  localActions: true,
  init: () => ({ total: 0 }),
  events: withEvents({ Emptied: "" }),
  actions: {
    add(price: number) {
      const before = this.getState().total;
      const total = before + price;
      this.nextState({ total });
    },
    empty() {
      this.nextState({ total: 0 });
      return this.events.Emptied;
    },
  },
});

order.subscribeTo.Emptied(() => announce("Your order is empty"));
