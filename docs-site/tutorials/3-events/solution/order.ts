import { registerStore, withEvents } from "lumenflux";
import { announce } from "./announce.js";

export const order = registerStore({
  id: "order",
  localActions: true,
  init: () => ({ total: 0 }),
  events: withEvents({ Emptied: "", FreeDelivery: "" }),
  actions: {
    add(price: number) {
      const before = this.getState().total;
      const total = before + price;
      this.nextState({ total });
      return before < 20 && total >= 20 ? this.events.FreeDelivery : undefined;
    },
    empty() {
      this.nextState({ total: 0 });
      return this.events.Emptied;
    },
  },
});

order.subscribeTo.Emptied(() => announce("Your order is empty"));
order.subscribeTo.FreeDelivery(() => announce("Delivery is free"));
