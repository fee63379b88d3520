import { expect } from "chai";
import { derive, transaction } from "lumenflux";
import { effect } from "lumenflux/effects";
import { createHistory } from "lumenflux/history";
import { persist } from "lumenflux/persist";
import { collect, memoryStorage, rejection, setup, slow, textOf } from "./setup.js";

/** A cart, a wallet that refuses to be overdrawn, and a stock that follows the cart. */
function shop() {
  const tools = setup();
  const cart = tools.counter("cart", { localActions: true });
  async function pay(price) {
    if (price > this.getState()) throw new Error("Too dear");
    this.nextState(this.getState() - price);
  }
  const wallet = tools.counter("wallet", { localActions: true, init: () => 10, actions: { pay } });
  const stock = tools.counter("stock", { localActions: true, follows: { add: cart.actions.add } });
  const buy = (price) => transaction(() => [cart.actions.add(1), wallet.actions.pay(price), cart.actions.add(1)]);
  return { ...tools, cart, wallet, stock, buy };
}

describe("a transaction", () => {
  it("is one undo step across its stores and their followers, and a failed one is none", async () => {
    const { dispatcher, cart, wallet, stock, buy } = shop();
    const edits = createHistory([cart, wallet, stock]);
    await buy(4);
    await rejection(buy(7));
    edits.undo();
    expect([dispatcher.snapshot(), edits.getSnapshot().canUndo]).to.eql([{ cart: 0, wallet: 10, stock: 0 }, false]);
    edits.redo();
    expect(dispatcher.snapshot()).to.eql({ cart: 2, wallet: 6, stock: 2 });
  });

  it("waits for saved state to load, and saves only what it commits", async () => {
    const { cart, buy } = shop();
    const storage = memoryStorage({ k: await textOf(100) });
    const saving = persist(cart, { key: "k", storage: slow(storage) });
    await buy(4);
    await rejection(buy(7));
    await saving.flush();
    saving.off();
    expect(storage.writes).to.eql([await textOf(102)]);
  });

  it("changes a derived value once", async () => {
    const { cart, wallet, buy } = shop();
    const seen = collect(derive([cart, wallet], (...states) => states).subscribeTo.All);
    await buy(4);
    expect(seen).to.eql([[2, 6]]);
  });

  it("may be an effect's onSuccess", async () => {
    const { dispatcher, buy } = shop();
    await effect(async () => 3, { onSuccess: buy, dispatcher })();
    await dispatcher.settled();
    expect(dispatcher.snapshot()).to.eql({ cart: 2, wallet: 7, stock: 2 });
  });
});
