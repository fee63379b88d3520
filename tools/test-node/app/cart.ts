import { createRegisterStore, defineStore, derive, registerStore, withEvents } from "lumenflux";

export const cart = registerStore({
  id: "cart",
  init: () => ({ items: [] as string[], paid: false }),
  events: withEvents({ Paid: "" }),
  actions: {
    add(item: string) {
      this.nextState({ items: [...this.getState().items, item] }, true);
    },
    async checkout(_: void, For) {
      await For(stock);
      this.nextState({ paid: stock.getState().reserved }, true);
      return this.events.Paid;
    },
  },
});

export const stock = registerStore({
  init: async () => ({ reserved: false }),
  actions: {
    checkout() {
      this.nextState({ reserved: true });
    },
  },
});

// Each of these has a type that the app's own declaration file must be able to write.
export const count = derive([cart], (state) => state.items.length);
export const session = defineStore({ init: () => "", actions: {} });
export const [isolated, registerIsolated] = createRegisterStore();
export const subscription = cart.subscribeTo.Paid(() => {});
