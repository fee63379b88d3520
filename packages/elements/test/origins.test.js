import { expect } from "chai";
import { derive, originOf } from "lumenflux";
import { createHistory } from "lumenflux/history";
import { StoreController } from "lumenflux/lit";
import { indexedDBStorage, persist } from "lumenflux/persist";
import { createView, hosts } from "./hosts.js";
import { cartDefinition, deferred, mount, settle, setup, textOf } from "./setup.js";

const select = (state) => state?.items.join();
const tea = { items: ["tea"], paid: false };

/** Each gives the cart its tea by other means than an action. */
const changes = {
  restore: ({ dispatcher }) => dispatcher.restore({ cart: tea }),
  hydrate: ({ dispatcher }) => dispatcher.hydrate({ cart: tea }),
  load: ({ dispatcher, cart }) => dispatcher.load(cart, () => tea),
  "another tab": ({ dispatcher, cart }) => dispatcher.load(cart, () => tea, { origin: "tab" }),
  "a reset": ({ dispatcher }) => dispatcher.restore({ cart: tea }, { origin: "reset" }),
  "a late write": ({ cart }) => cart.actions.later(tea),
  "an undo": ({ cart }) => {
    cart.actions.set(["tea"]);
    const history = createHistory([cart]);
    cart.actions.set([]);
    return history.undo();
  },
  async IndexedDB({ cart }) {
    const options = { key: `cart-${Math.random()}`, storage: indexedDBStorage() };
    const earlier = setup().cart;
    const saving = persist(earlier, options);
    await earlier.dispatch("add", "tea");
    await saving.flush();
    saving.off();
    const loading = persist(cart, options);
    await loading.ready;
    loading.off();
  },
};

function later(state) {
  queueMicrotask(() => this.nextState(state));
}

for (const [kind, Base] of Object.entries(hosts)) {
  const view = (source, options) =>
    mount(createView(Base, (host) => new StoreController(host, source, { select, ...options })));

  describe(`A ${kind} that names its events`, () => {
    for (const [cause, change] of Object.entries(changes)) {
      it(`shows a state from ${cause}, and not the unnamed action after it`, async () => {
        const fixture = setup({ actions: { ...cartDefinition.actions, later } });
        const heard = [];
        const element = await view(fixture.cart, { events: ["Paid"], onChange: (value) => heard.push(value) });
        await change(fixture);
        await settle();
        fixture.cart.actions.add("milk");
        await settle();
        expect([textOf(element), heard, fixture.errors]).to.deep.equal(['"tea"', [], []]);
      });
    }

    it("does not render for such a state if its value stays", async () => {
      const { cart, dispatcher } = setup();
      const element = await view(cart, { events: ["Paid"] });
      await dispatcher.restore({ cart: { items: [], paid: true } });
      await settle();
      expect(element.renders).to.equal(1);
    });

    it("returns from time travel to what an action has made meanwhile", async () => {
      const { cart, dispatcher } = setup();
      const element = await view(cart, { events: ["Paid"] });
      dispatcher.preview({ cart: tea });
      cart.actions.add("milk");
      await settle();
      dispatcher.preview();
      await settle();
      expect(textOf(element)).to.equal('"milk"');
    });

    it("shows the first state of a source that gives no origin, and no later unnamed one", async () => {
      const first = deferred();
      const { cart } = setup({ init: () => first.promise });
      const element = await view(
        { getSnapshot: cart.getSnapshot, subscribeTo: cart.subscribeTo },
        { events: ["Paid"] },
      );
      first.resolve(tea);
      await settle();
      cart.actions.add("milk");
      await settle();
      expect(textOf(element)).to.equal('"tea"');
    });
  });

  it(`onChange on a ${kind} can tell time travel from a real change, for a derived value too`, async () => {
    const { cart, dispatcher } = setup();
    const real = [];
    for (const source of [cart, derive([cart], (state) => state)]) {
      await view(source, { onChange: (value) => originOf(source) !== "time-travel" && real.push(value) });
    }
    dispatcher.preview({ cart: tea });
    dispatcher.preview();
    cart.actions.add("milk");
    expect(real).to.deep.equal(["milk", "milk"]);
  });
}
