import { BaseStore, Dispatcher, defineAction, defineStore, registerStore, transaction } from "lumenflux";
import type { TBaseStore, TStoreDefinition } from "lumenflux";
import { expectType } from "./expect.js";

interface Item {
  name: string;
  cups: number;
}
const tea: Item = { name: "tea", cups: 2 };

const signOut = defineAction("signOut");
const pushed = defineAction<Item>("pushed");
const toggled = defineAction<boolean>("toggled");
expectType(signOut.in(new Dispatcher())).is<() => void>();
expectType(pushed.in(new Dispatcher())).is<(payload: Item) => void>();
expectType(toggled.in(new Dispatcher())).is<(payload: boolean) => void>();
signOut();
pushed(tea);
// @ts-expect-error The action takes no payload.
signOut(tea);
// @ts-expect-error The payload is missing.
pushed();

// Two stores that mention each other both infer, though one follows the other.
const cart = registerStore({
  init: () => [] as Item[],
  actions: {
    add(item: Item) {
      if (stock.getState().left < item.cups) this.sendAction(stock.actions.refill);
    },
    empty() {},
    remove(_name?: string) {},
  },
});
const stock = registerStore({
  init: () => ({ left: 5 }),
  follows: {
    take: [cart.actions.add, pushed],
    refill: [signOut, cart.actions.empty, cart.actions.add],
    count: cart.actions.add,
    wait: cart.actions.add,
    note: [cart.actions.remove, signOut],
  },
  actions: {
    take(item: Item) {
      this.nextState({ left: this.getState().left - item.cups });
      this.sendAction(cart.actions.remove);
      this.sendAction(cart.actions.remove, item.name);
      this.sendAction(signOut);
      this.sendAction(pushed.in(this), item);
      this.sendAction<number>("byName", 1);
      // @ts-expect-error The payload has the wrong type.
      this.sendAction(cart.actions.add, 42);
      // @ts-expect-error The payload is missing.
      this.sendAction(pushed);
      // @ts-expect-error The action takes no payload.
      this.sendAction(signOut, item);
      // @ts-expect-error No such action.
      this.sendAction(cart.actions.mvoed);
    },
    refill() {},
    count(_part: { cups: number }) {},
    async wait(_: void, For) {
      await For(cart);
    },
    note(_name: string | undefined) {},
  },
});
expectType(stock.getState()).is<{ left: number }>();
expectType(stock.actions.take).is<(payload: Item) => void>();
expectType(cart.actions.add).is<(payload: Item) => void>();

const init = () => 0;
// @ts-expect-error The followed action has been renamed.
registerStore({ init, follows: { take: cart.actions.put }, actions: { take(_item: Item) {} } });
// @ts-expect-error The key is no own action.
registerStore({ init, follows: { tkae: cart.actions.add }, actions: { take(_item: Item) {} } });
// @ts-expect-error Nor is it in a store with none.
registerStore({ init, follows: { take: cart.actions.add }, actions: {} });
// @ts-expect-error The handler takes another payload.
registerStore({ init, follows: { take: cart.actions.add }, actions: { take(_card: { cardId: number }) {} } });
// @ts-expect-error The handler needs more than is sent, which a method's parameter would let through.
registerStore({ init, follows: { take: cart.actions.add }, actions: { take(_item: Item & { price: number }) {} } });
// @ts-expect-error One of the helpers sends nothing.
registerStore({ init, follows: { take: [pushed, signOut] }, actions: { take(_item: Item) {} } });
// @ts-expect-error The payload may be left out.
registerStore({ init, follows: { drop: cart.actions.remove }, actions: { drop(_name: string) {} } });
// @ts-expect-error A type is no helper.
registerStore({ init, follows: { take: "add" }, actions: { take() {} } });
defineStore({
  init,
  // @ts-expect-error The check also holds for a defined store, and for handlers that use `this`.
  follows: { set: pushed },
  actions: {
    set(count: number) {
      this.nextState(count);
    },
  },
});

const annotated: TStoreDefinition<() => number, { take(item: Item): void }> = {
  init,
  follows: { take: [pushed] },
  actions: { take() {} },
};
registerStore(annotated).actions.take(tea);

class Log extends BaseStore<number> {
  flush() {
    this.sendAction(pushed, tea);
    // @ts-expect-error The payload has the wrong type.
    this.sendAction(pushed, 1);
  }
}
new Log();

// A stand-in for a handler's `this` need not know of helpers.
({
  id: "",
  events: {},
  getState: () => 0,
  nextState() {},
  sendAction(_type: string, _payload?: unknown) {},
}) satisfies TBaseStore<number>;

expectType({} as Parameters<TBaseStore<number>["sendAction"]>).is<[type: string, payload?: unknown]>();

expectType(transaction(() => cart.actions.add(tea), { type: "checkout" })).is<Promise<void>>();
transaction(() => [tea].forEach(cart.actions.add));
transaction(cart.actions.empty);
transaction(() => JSON.parse(""));
transaction(() => {
  throw new Error("Sold out");
});
// @ts-expect-error The actions after an `await` would not be part of it.
transaction(async () => cart.actions.empty());

new Dispatcher().timeout = undefined;
