import { registerStore } from "lumenflux";
import { effect } from "lumenflux/effects";
import { saveTea } from "./server.js";

export const order = registerStore({
  id: "order",
  init: () => ({ tea: "Assam", biscuits: 0 }),
  actions: {
    setTea(tea: string) {
      this.nextState({ tea }, true);
    },
    addBiscuit() {
      this.nextState({ biscuits: this.getState().biscuits + 1 }, true);
    },
  },
});

export const notice = registerStore({
  id: "notice",
  init: () => "",
  actions: {
    show(text: string) {
      this.nextState(text);
    },
  },
});

export const choose = effect((tea: string) => saveTea(tea), {
  concurrency: "queue",
  onSuccess: (_reply, tea) => order.actions.setTea(tea),
});
