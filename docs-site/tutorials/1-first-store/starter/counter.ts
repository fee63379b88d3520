import { registerStore } from "lumenflux";

export const counter = registerStore({
  id: "counter",
  localActions: true, // Other stores may use these action names.
  init: () => ({ count: 0 }),
  actions: {
    increase() {
      const { count } = this.getState();
      this.nextState({ count: count + 1 });
    },
    decrease() {
      // Your code goes here.
    },
  },
});
