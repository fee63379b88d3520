import { expect } from "chai";
import { defineAction, registerStore as registerByDefault, transaction } from "lumenflux";
import { setup } from "./setup.js";

describe("the warning of a type that no store handles", () => {
  it("names the nearest type, once, however the action is sent", () => {
    const { dispatcher, counter, texts } = setup();
    counter("board", { actions: { moved() {}, removed() {}, mover() {} } });
    function relay(type) {
      this.sendAction(type);
    }
    const cart = counter("cart", { localActions: true, actions: { relay, empty() {} } });
    for (const type of ["mvoed", "mvoed", "empty"]) cart.actions.relay(type);
    transaction(() => [cart.actions.add(), dispatcher.dispatch({ type: "Removed" })]);
    expect(texts.map((text) => text.split(". Send")[0])).to.eql([
      'Lumenflux (unhandled-action): No store handles "mvoed". The nearest type is "moved", of store "board"',
      'Lumenflux (unhandled-action): No store handles "empty". The nearest type is "cart-empty", of store "cart"',
      'Lumenflux (unhandled-action): No store handles "Removed". The nearest type is "removed", of store "board"',
    ]);
  });

  it("says so if the store was unregistered, however its action is sent", async () => {
    const { counter, warnings } = setup();
    const cart = counter("cart", { actions: { pay() {}, empty() {} } });
    cart.unregister();
    cart.actions.add();
    await cart.dispatch("pay");
    transaction(() => cart.actions.empty());
    expect(warnings()).to.eql(
      ["add", "pay", "empty"].map((type) => `Store "cart" was unregistered, so its action "${type}" did nothing`),
    );
  });

  it("covers the default dispatcher", () => {
    const { warnings } = setup();
    registerByDefault({ init: () => 0, actions: { signOut() {} } });
    defineAction("signOff")();
    expect(warnings()).to.eql(['No store handles "signOff"']);
  });

  it("spares a type that a dispatchHandler takes, and a restore of no store", () => {
    const { dispatcher, counter, warnings } = setup();
    dispatcher.restore({ later: 1 });
    counter("all", { dispatchHandler() {} });
    dispatcher.dispatch({ type: "anything" });
    expect(warnings()).to.eql([]);
  });
});

describe("the warning of a shared name", () => {
  const message = (sender, other) =>
    `The helper "add" of store "${sender}" also ran "${other}", only because of an action with the same name`;
  const waitingFor = (id) => ({ actions: { add: (_, For) => For(id) } });

  it("names both stores once, from a helper, dispatch, sendAction or a transaction", async () => {
    const ways = [
      (a) => a.actions.add(),
      (a) => a.dispatch("add"),
      (a) => a.actions.relay(a.actions.add),
      (a) => transaction(() => [a.actions.add(), a.actions.idle()]),
    ];
    function relay(helper) {
      this.sendAction(helper);
    }
    for (const send of ways) {
      const { counter, warnings } = setup();
      const [a, b] = [counter("a", { actions: { relay, idle() {} } }), counter("b")];
      await send(a);
      expect(warnings()).to.eql([message("a", "b")]);
      b.actions.add();
      expect(warnings()).to.have.length(1);
    }
  });

  const meant = {
    follows: (a) => ({ follows: { add: a.actions.add } }),
    mappedActions: () => ({ mappedActions: { add: "add" } }),
    For: () => waitingFor("a"),
    localActions: () => ({ localActions: true }),
  };
  for (const [how, fieldsFor] of Object.entries(meant)) {
    it(`ends with ${how}, whichever of the two sends`, async () => {
      const { counter, warnings } = setup();
      const a = counter("a");
      const b = counter("b", fieldsFor(a));
      for (const store of [a, b]) await store.dispatch("add");
      expect(warnings()).to.eql([]);
    });
  }

  it("takes a chain of waits as meant, and still names a store outside it", async () => {
    const { counter, warnings } = setup();
    const [a] = [counter("a"), counter("b", waitingFor("a")), counter("c", waitingFor("b")), counter("d")];
    await a.dispatch("add");
    expect(warnings()).to.eql([message("a", "d")]);
  });

  it("comes once for all the stores of a factory", () => {
    const { counter, warnings } = setup();
    for (const store of [..."abcdefgh"].map((id) => counter(id))) store.actions.add();
    expect(warnings()).to.have.length(1);
    expect(warnings()[0]).to.contain('of store "a" also ran "b", "c", "d", "e", "f" and 2 more');
  });

  it("is not ended by following another action", () => {
    const { counter, warnings } = setup();
    const a = counter("a", { actions: { set() {} } });
    counter("b", { follows: { hear: a.actions.set }, actions: { hear() {} } });
    a.actions.add();
    expect(warnings()).to.eql([message("a", "b")]);
  });

  it("spares an action that is sent by its type, a dispatchHandler, and a handler that waits only at times", async () => {
    const { dispatcher, counter, registerStore, warnings } = setup();
    const a = counter("a");
    counter("b", { actions: { add: (amount, For) => (amount === 1 ? For("a") : undefined) } });
    registerStore({ init: () => 0, actions: {}, dispatchHandler() {} });
    dispatcher.dispatch({ type: "add" });
    for (const amount of [1, 2]) await a.dispatch("add", amount);
    expect(warnings()).to.eql([]);
  });
});
