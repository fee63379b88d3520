import { registerStore, withEvents } from "lumenflux";

// Add an action, and watch "Inferred types" follow.
export const counter = registerStore({
  id: "counter",
  localActions: true,
  init: () => ({ count: 0 }),
  events: withEvents({ Increased: "" }),
  actions: {
    increase() {
      this.nextState({ count: this.getState().count + 1 });
      return this.events.Increased;
    },
    reset() {
      this.nextState({ count: 0 });
    },
  },
});

counter.subscribeTo.Increased((state) => {
  console.log("Increased to", state.count);
});
