import { registerStore } from "lumenflux";

type Order = { note: string; tins: number; giftBox: boolean };

function validate(order: Order) {
  if (order.giftBox && order.tins > 3) {
    throw new Error("A gift box holds only 3 tins.");
  }
  return order;
}

export const order = registerStore({
  id: "order",
  localActions: true,
  init: (): Order => ({ note: "", tins: 5, giftBox: false }),
  actions: {
    setNote(note: string) {
      this.nextState({ note }, true);
    },
    setGiftBox(giftBox: boolean) {
      this.update((state) => validate({ ...state, giftBox }));
    },
    // Add the setTins action here.
  },
});
