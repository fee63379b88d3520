// Prints what a store does, as JSON.
import { dispatcher, registerStore, withEvents } from "lumenflux";

const definition = {
  id: "counter",
  init: async () => 1,
  events: withEvents({ Added: "" }),
  actions: {
    add(amount) {
      this.nextState(this.getState() + amount);
      return this.events.Added;
    },
  },
};
const counter = registerStore(definition);
const heard = [];
counter.subscribeTo.Added((count) => heard.push(count));
counter.actions.add(2);
await counter.dispatch("add", 4);

let duplicateError;
try {
  registerStore(definition);
} catch (error) {
  duplicateError = error.message;
}
console.log(JSON.stringify({ node: process.version, heard, snapshot: dispatcher.snapshot(), duplicateError }));
