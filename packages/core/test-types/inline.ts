import { derive, defineStore, Dispatcher, registerStore, withEvents } from "lumenflux";
import type { StateOf, Subscription, TAwaitFor } from "lumenflux";
import { expectType } from "./expect.js";

const cart = registerStore({
  id: "cart",
  init: () => ({ items: [] as string[], paid: false }),
  events: withEvents({ Paid: "", Emptied: "" }),
  actions: {
    add(item: string) {
      this.nextState({ items: [...this.getState().items, item] }, true);
    },
    async checkout(_: void, For) {
      expectType(For).is<TAwaitFor>();
      await For(stock, stock.id);
      this.nextState({ paid: stock.getState().reserved }, true);
      return this.events.Paid;
    },
    clear() {
      this.nextState({ items: [], paid: false });
      return [this.events.Emptied, this.events.All];
    },
    remove(index?: number) {
      return index === undefined ? null : undefined;
    },
    repeat(_times = 2) {},
    mark(_paid: boolean) {},
    choose(_item: string | undefined) {},
    log(_anything: unknown) {},
    async wait(_, For) {
      await For(stock);
    },
  },
});

// Two stores that mention each other both infer.
const stock = registerStore({
  init: () => ({ reserved: false }),
  actions: {
    checkout() {
      this.nextState({ reserved: cart.getState().items.length > 0 });
      cart.actions.clear();
    },
  },
});

type Cart = { items: string[]; paid: boolean };
expectType(cart.getState()).is<Cart>();
expectType(cart.getSnapshot()).is<Cart>();
expectType(stock.getState()).is<{ reserved: boolean }>();
expectType({} as StateOf<typeof cart>).is<Cart>();
expectType(cart.events).is<{ readonly Paid: "Paid"; readonly Emptied: "Emptied"; readonly All: "All" }>();
expectType(stock.events).is<{ readonly All: "All" }>();
expectType(cart.actions).is<{
  add: (payload: string) => void;
  checkout: () => void;
  clear: () => void;
  remove: (payload?: number) => void;
  repeat: (payload?: number) => void;
  mark: (payload: boolean) => void;
  choose: (payload: string | undefined) => void;
  log: (payload: unknown) => void;
  wait: () => void;
}>();
expectType(cart.subscribeTo.Paid((state) => expectType(state).is<Cart>())).is<Subscription>();
expectType(cart.dispatch("add", "tea")).is<Promise<void>>();
cart.dispatch("checkout");
cart.dispatch("remove");
cart.dispatch("remove", 1);

// An async init gives the awaited state, and only its snapshot may be undefined.
const user = registerStore({
  async init() {
    return { name: "" };
  },
  actions: {
    rename(name: string) {
      expectType(this.getState()).is<{ name: string }>();
      this.nextState({ name });
    },
  },
});
expectType(user.getState()).is<{ name: string }>();
expectType(user.getSnapshot()).is<{ name: string } | undefined>();
user.subscribeTo.All((state) => expectType(state).is<{ name: string }>());

// Any value can be state, and `init` may come last.
const flag = registerStore({
  actions: {
    toggle() {
      this.nextState(!this.getState());
    },
  },
  init: () => false,
});
expectType(flag.getState()).is<boolean>();

// The optional fields get a typed `this`, and event names may differ from their keys.
const full = registerStore({
  init: () => ({ count: 0 }),
  events: { Reset: "counter/reset" },
  localActions: true,
  mappedActions: { logout: "reset" },
  actions: {
    reset() {
      this.sendAction("log", "reset");
      this.sendAction("flush");
      return this.events.Reset;
    },
  },
  dispatchHandler(action, For) {
    expectType(action.type).is<string>();
    expectType(action.other).is<unknown>();
    expectType(For).is<TAwaitFor>();
    expectType(this.getState()).is<{ count: number }>();
    return null;
  },
  nextState(next) {
    this.state = { ...this.state, ...next };
  },
});
expectType(full.events.Reset).is<"counter/reset">();

const summary = derive([cart, user], (cart, user) => `${user?.name ?? ""} ${cart.items.length}`, {
  equals: (a, b) => a.toLowerCase() === b.toLowerCase(),
});
expectType(summary.getSnapshot()).is<string>();
derive([summary, flag, user], (...values) => expectType(values).is<[string, boolean, { name: string } | undefined]>());

const left = defineStore({
  init: () => 0,
  actions: {
    async copy(_: void, For) {
      await For(right.in(this));
      this.nextState(right.in(this).getState().length);
    },
  },
});
const right = defineStore({
  init: () => "",
  actions: {
    set(text: string) {
      this.nextState(text.repeat(left.in(this).getState()));
    },
  },
});
expectType(left.in(new Dispatcher()).getState()).is<number>();
expectType(right.in(cart).actions).is<{ set: (payload: string) => void }>();
expectType({} as StateOf<typeof right>).is<string>();
