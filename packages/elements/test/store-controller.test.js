import { expect } from "chai";
import { derive, shallowEqual } from "lumenflux";
import { effect } from "lumenflux/effects";
import { StoreController } from "lumenflux/lit";
import { createView, hosts } from "./hosts.js";
import { deferred, mount, settle, setup, stage, textOf, uncaughtDuring } from "./setup.js";

const count = (state) => state.items.length;

for (const [kind, Base] of Object.entries(hosts)) {
  const view = (source, options) => createView(Base, (host) => new StoreController(host, source, options));

  describe(`StoreController on a ${kind}`, () => {
    it("shows the state, and renders once for a burst of actions", async () => {
      const { cart } = setup();
      const element = await mount(view(cart));
      expect(textOf(element)).to.equal('{"items":[],"paid":false}');
      element.controller.actions.add("tea");
      element.controller.actions.pay();
      await element.updateComplete;
      expect(textOf(element)).to.equal('{"items":["tea"],"paid":true}');
      expect(element.renders).to.equal(2);
    });

    it("renders only when the selected value changes", async () => {
      const { cart } = setup();
      const element = await mount(view(cart, { select: count }));
      cart.actions.pay();
      await settle();
      expect(element.renders).to.equal(1);
      cart.actions.add("tea");
      await settle();
      expect([textOf(element), element.renders]).to.deep.equal(["1", 2]);
    });

    it("keeps the previous value while equals holds", async () => {
      const { cart } = setup();
      const element = await mount(view(cart, { select: (state) => [...state.items], equals: shallowEqual }));
      const first = element.controller.value;
      cart.actions.pay();
      await settle();
      expect(element.renders).to.equal(1);
      element.requestUpdate();
      await settle();
      expect(element.controller.value).to.equal(first);
    });

    it("never gives equals an undefined, and lets any other value through", async () => {
      const { cart } = setup();
      const options = { select: (state) => state.items[0], equals: (a, b) => a.id === b.id };
      const element = await mount(view(cart, options));
      for (const [items, text] of [
        [[{ id: 1 }], '{"id":1}'],
        [[], "undefined"],
      ]) {
        cart.actions.set(items);
        await settle();
        expect(textOf(element)).to.equal(text);
      }
    });

    it("takes NaN for unchanged", async () => {
      const { cart } = setup();
      const element = await mount(view(cart, { select: () => NaN }));
      cart.actions.pay();
      await settle();
      expect(element.renders).to.equal(1);
    });

    it("updates only on the events that it names", async () => {
      const { cart } = setup();
      const element = await mount(view(cart, { events: ["Paid"], select: count }));
      cart.actions.add("tea");
      await settle();
      expect(textOf(element)).to.equal("0");
      cart.actions.pay();
      await settle();
      expect(textOf(element)).to.equal("1");
    });

    it("updates at its event when an unrelated render has shown a value in between", async () => {
      const { cart } = setup();
      const element = await mount(view(cart, { events: ["Paid"], select: count }));
      cart.actions.add("tea");
      element.requestUpdate();
      await settle();
      cart.actions.set([]);
      cart.actions.pay();
      await settle();
      expect(textOf(element)).to.equal("0");
    });

    for (const event of ["Payed", "toString"]) {
      it(`names the store and its events when asked for "${event}", and leaks nothing`, async () => {
        const { cart, subscribers } = setup();
        const element = view(cart, { events: [event] });
        expect(await uncaughtDuring(() => mount(element))).to.deep.equal([
          `Store "cart" has no event "${event}" (declared: Paid, All)`,
        ]);
        element.remove();
        expect(subscribers()).to.equal(0);
      });
    }

    it("shows the first state of an async init, whatever its events, and no later unnamed one", async () => {
      const first = deferred();
      const { cart } = setup({ init: () => first.promise });
      const changes = [];
      const options = { events: ["Paid"], select: (state) => state?.items ?? "loading" };
      const element = await mount(view(cart, { ...options, onChange: (value) => changes.push(value) }));
      expect(textOf(element)).to.equal('"loading"');
      first.resolve({ items: ["tea"] });
      await cart.ready;
      expect(element.controller.value).to.deep.equal(["tea"]);
      await settle();
      expect(textOf(element)).to.equal('["tea"]');
      cart.actions.add("milk");
      await settle();
      expect(textOf(element)).to.equal('["tea"]');
      expect(changes).to.deep.equal([]);
    });

    it("takes a derived value", async () => {
      const { cart } = setup();
      const element = await mount(view(derive([cart], count)));
      cart.actions.add("tea");
      await settle();
      expect(textOf(element)).to.equal("1");
      expect(element.controller.actions).to.equal(undefined);
    });

    it("follows an effect, which is a function, and never calls it", async () => {
      const result = deferred();
      const load = effect(() => result.promise);
      const element = await mount(view(load, { select: (state) => state.status }));
      const texts = [textOf(element)];
      for (const step of [load, result.resolve]) {
        step();
        await settle();
        texts.push(textOf(element));
      }
      expect(texts).to.deep.equal(['"idle"', '"pending"', '"success"']);
    });

    it("follows a preview, and returns from it", async () => {
      const { cart, dispatcher } = setup();
      const element = await mount(view(cart, { select: count }));
      dispatcher.preview({ cart: { items: [1, 2] } });
      await settle();
      expect(textOf(element)).to.equal("2");
      dispatcher.preview();
      await settle();
      expect(textOf(element)).to.equal("0");
    });

    it("follows a preview whatever its events, also if it connects during one, and tells onChange nothing", async () => {
      const { cart, dispatcher, errors } = setup();
      const options = { events: ["Paid"], select: count, onChange: () => expect.fail("onChange ran") };
      const elements = [await mount(view(cart, options))];
      dispatcher.preview({ cart: { items: [1, 2] } });
      elements.push(await mount(view(cart, options)));
      expect(elements.map(textOf)).to.deep.equal(["2", "2"]);
      dispatcher.preview();
      await settle();
      cart.actions.add("tea");
      await settle();
      expect([elements.map(textOf), errors]).to.deep.equal([["0", "0"], []]);
    });

    describe("value", () => {
      it("is right before the first connect, with nothing subscribed", () => {
        const { cart, subscribers } = setup();
        const { controller } = view(cart, { select: count });
        expect(controller.value).to.equal(0);
        cart.actions.add("tea");
        expect(controller.value).to.equal(1);
        expect(subscribers()).to.equal(0);
      });

      it("is the same object on each read, even from a selector that makes a new one", async () => {
        const { cart } = setup();
        const element = view(cart, { select: (state) => ({ items: new Set(state.items) }) });
        const steps = [() => {}, () => mount(element), () => cart.actions.add("tea"), settle, () => element.remove()];
        for (const step of steps) {
          const done = step();
          expect(element.controller.value).to.equal(element.controller.value);
          await done;
        }
      });

      it("swallows neither the update nor onChange when an earlier subscriber reads it", async () => {
        const { cart } = setup();
        const seen = [];
        const element = view(cart, { select: count, onChange: (value) => seen.push(`changed ${value}`) });
        cart.subscribeTo.All(() => seen.push(`read ${element.controller.value}`));
        await mount(element);
        cart.actions.add("tea");
        await settle();
        expect(seen).to.deep.equal(["read 1", "changed 1"]);
        expect(textOf(element)).to.equal("1");
      });
    });

    describe("onChange", () => {
      function watched(cart, options) {
        const changes = [];
        return { changes, element: view(cart, { ...options, onChange: (value) => changes.push(value) }) };
      }

      it("runs for each change, before the render, and not on connecting or for an unchanged value", async () => {
        const { cart } = setup();
        const { changes, element } = watched(cart, { select: count });
        stage.append(element);
        cart.actions.pay();
        await settle();
        cart.actions.add("tea");
        cart.actions.add("milk");
        expect(changes).to.deep.equal([1, 2]);
        expect(textOf(element)).to.equal("0");
      });

      it("runs once when a cycle fires several of its events", async () => {
        const { cart } = setup();
        const { changes, element } = watched(cart, { events: ["All", "Paid"], select: (state) => [state.paid] });
        await mount(element);
        cart.actions.pay();
        expect(changes).to.deep.equal([[true]]);
      });

      it("runs at its event when the state was undefined before", async () => {
        const { cart } = setup({ init: () => undefined });
        const { changes, element } = watched(cart, { events: ["Paid"] });
        await mount(element);
        cart.actions.pay();
        expect(changes).to.deep.equal([{ paid: true }]);
      });

      it("still runs at its event when an unrelated render has shown the value already", async () => {
        const { cart } = setup();
        const { changes, element } = watched(cart, { events: ["Paid"], select: count });
        await mount(element);
        cart.actions.add("tea");
        element.requestUpdate();
        await settle();
        expect([textOf(element), changes]).to.deep.equal(["1", []]);
        cart.actions.pay();
        expect(changes).to.deep.equal([1]);
      });

      it("does so too when the state was null before", async () => {
        const { cart } = setup({ init: () => null });
        const { changes, element } = watched(cart, { events: ["Paid"], select: (state) => state?.items.length });
        await mount(element);
        cart.actions.set(["tea"]);
        element.requestUpdate();
        await settle();
        cart.actions.pay();
        expect(changes).to.deep.equal([1]);
      });

      it("does not blame an event for a change that came from a property", async () => {
        const { cart } = setup();
        const changes = [];
        const element = createView(
          Base,
          (host) => new StoreController(host, cart, { select: () => host.input, onChange: (v) => changes.push(v) }),
        );
        await mount(element);
        element.input = 1;
        await settle();
        cart.actions.pay();
        expect(changes).to.deep.equal([]);
      });

      it("has its error reported, and the host still renders", async () => {
        const { cart, errors } = setup();
        const onChange = () => {
          throw new Error("broken");
        };
        const element = await mount(view(cart, { select: count, onChange }));
        cart.actions.add("tea");
        await settle();
        expect(errors.map((error) => error.message)).to.deep.equal(["broken"]);
        expect(textOf(element)).to.equal("1");
      });
    });
  });
}

describe("StoreController on a host that is no element", () => {
  it("subscribes between hostConnected and hostDisconnected", () => {
    const { cart } = setup();
    let requests = 0;
    const controller = new StoreController({ addController() {}, requestUpdate: () => requests++ }, cart);
    controller.hostConnected();
    requests = 0;
    cart.actions.add("tea");
    controller.hostDisconnected();
    cart.actions.add("milk");
    expect(requests).to.equal(1);
  });
});
