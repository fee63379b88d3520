// Each line under a directive must fail to compile, for the reason given.
import { registerStore, withEvents } from "lumenflux";

const cart = registerStore({
  init: () => ({ items: [] as string[], paid: false }),
  events: withEvents({ Paid: "" }),
  actions: {
    add(_item: string) {},
    clear() {
      // @ts-expect-error A partial state needs `true`.
      this.nextState({ items: [] });
      // @ts-expect-error `false` does not merge either.
      this.nextState({ items: [] }, false);
      // @ts-expect-error The state has no such field.
      this.nextState({ total: 1 }, true);
      // @ts-expect-error The field has another type.
      this.nextState({ paid: "yes" }, true);
      // @ts-expect-error No such event is declared.
      void this.events.Typo;
    },
    async checkout(_: void, For) {
      // @ts-expect-error For takes ids and stores.
      await For(1);
    },
  },
});

// @ts-expect-error The payload has the wrong type.
cart.actions.add(1);
// @ts-expect-error The payload is missing.
cart.actions.add();
// @ts-expect-error The action takes no payload.
cart.actions.clear("all");
// @ts-expect-error A void payload is none.
cart.actions.checkout(1);
// @ts-expect-error No such action.
cart.actions.remove();
// @ts-expect-error No such action.
cart.dispatch("remove");
// @ts-expect-error The payload has the wrong type.
cart.dispatch("add", 1);
// @ts-expect-error The payload is missing.
cart.dispatch("add");
// @ts-expect-error The action takes no payload.
cart.dispatch("clear", 1);
// @ts-expect-error No such event.
cart.subscribeTo.Typo(() => {});

const events = withEvents({ Paid: "" });
const others = withEvents({ Shipped: "" });
const init = () => 0;
// @ts-expect-error The event belongs to another store.
registerStore({ init, events, actions: { ship: () => others.Shipped } });
// @ts-expect-error So does one of these.
registerStore({ init, events, actions: { both: async () => [events.Paid, others.Shipped] } });
// @ts-expect-error A handler returns events, not state.
registerStore({ init, events, actions: { count: () => 1 } });
registerStore({
  init,
  events,
  actions: {
    // @ts-expect-error The check also holds for a handler that uses `this`.
    async ship(_: void, For) {
      await For("stock");
      return this.getState() ? this.events.Paid : others.Shipped;
    },
  },
});

registerStore({
  init: () => [1],
  actions: {
    push() {
      // @ts-expect-error Merging would turn the array into a plain object.
      this.nextState({ length: 0 }, true);
    },
  },
  // @ts-expect-error The store has no such action.
  mappedActions: { add: "append" },
});

const user = registerStore({ init: async () => ({ name: "" }), actions: {} });
// @ts-expect-error A store with no actions has none of any name.
user.actions.rename();
// @ts-expect-error There is no snapshot until `init` has resolved.
user.getSnapshot().name;
