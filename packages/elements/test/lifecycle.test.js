// The ways in which a binding between a store and an element goes stale, leaks or shows too much.
import { expect } from "chai";
import { shallowEqual } from "lumenflux";
import { StoreController } from "lumenflux/lit";
import { createView, hosts } from "./hosts.js";
import { cartDefinition, deferred, define, mount, settle, setup, stage, textOf, uncaughtDuring } from "./setup.js";

const count = (state) => state.items.length;

for (const [kind, Base] of Object.entries(hosts)) {
  const counting = (source) => createView(Base, (host) => new StoreController(host, source, { select: count }));
  const countingInput = () =>
    createView(Base, (host) => new StoreController(host, () => host.input, { select: count }));

  describe(`A ${kind}`, () => {
    it("catches up with changes made while it was detached, and goes on updating", async () => {
      const { cart } = setup();
      const element = await mount(counting(cart));
      element.remove();
      cart.actions.add("tea");
      expect(element.controller.value).to.equal(1);
      await mount(element);
      expect(textOf(element)).to.equal("1");
      cart.actions.add("milk");
      await settle();
      expect(textOf(element)).to.equal("2");
    });

    it("shows a change made just before it was detached", async () => {
      const { cart } = setup();
      const element = await mount(counting(cart));
      cart.actions.add("tea");
      element.remove();
      await settle();
      await mount(element);
      expect(textOf(element)).to.equal("1");
    });

    it("is moved without a render or a second subscription", async () => {
      const { cart, subscribers } = setup();
      const element = await mount(counting(cart));
      await mount(element, await mount(document.createElement("div")));
      expect([element.renders, subscribers()]).to.deep.equal([1, 1]);
    });

    it("does not subscribe again when it updates while detached", async () => {
      const { cart, subscribers } = setup();
      const other = setup();
      const element = await mount(Object.assign(countingInput(), { input: cart }));
      expect(subscribers()).to.equal(1);
      element.remove();
      element.requestUpdate();
      await settle();
      element.input = other.cart;
      await settle();
      expect([subscribers(), other.subscribers()]).to.deep.equal([0, 0]);
    });

    it("takes a store that is undefined at first, arrives, is swapped and leaves, through a property", async () => {
      const [first, second] = [setup(), setup()];
      second.cart.actions.set([1, 2, 3]);
      const element = await mount(countingInput());
      const look = async () => {
        await settle();
        return [textOf(element), first.subscribers(), second.subscribers()];
      };
      expect(await look()).to.deep.equal(["undefined", 0, 0]);
      expect(element.controller.actions).to.equal(undefined);

      element.input = first.cart;
      expect(await look()).to.deep.equal(["0", 1, 0]);
      element.controller.actions.add("tea");
      expect(await look()).to.deep.equal(["1", 1, 0]);

      element.input = second.cart;
      expect(element.controller.value).to.equal(3);
      expect(element.controller.actions).to.equal(second.cart.actions);
      expect(await look()).to.deep.equal(["3", 0, 1]);
      second.cart.actions.add(4);
      expect(await look()).to.deep.equal(["4", 0, 1]);

      element.input = null;
      expect(await look()).to.deep.equal(["undefined", 0, 0]);
    });

    it("runs its selector when a source arrives whose snapshot is still undefined", async () => {
      const { cart } = setup({ init: () => deferred().promise });
      const element = createView(
        Base,
        (host) => new StoreController(host, () => host.input, { select: (state) => state ?? "loading" }),
      );
      await mount(element);
      element.input = cart;
      await settle();
      expect(textOf(element)).to.equal('"loading"');
    });

    it("renders for a controller that is added when it is connected already", async () => {
      const { cart } = setup();
      const element = await mount(createView(Base, () => ({ value: "none" })));
      element.controller = new StoreController(element, cart, { select: count });
      await settle();
      expect(textOf(element)).to.equal("0");
      cart.actions.add("tea");
      await settle();
      expect(textOf(element)).to.equal("1");
    });

    it("runs a selector again when a property that it reads changes", async () => {
      const { cart } = setup();
      cart.actions.set(["tea", "toast", "milk"]);
      const select = (state) => state.items.filter((item) => item[0] === element.input);
      const element = createView(Base, (host) => new StoreController(host, cart, { select }));
      await mount(Object.assign(element, { input: "t" }));
      expect(textOf(element)).to.equal('["tea","toast"]');
      element.input = "m";
      await settle();
      expect(textOf(element)).to.equal('["milk"]');
    });

    it("has the value for a new property at once, whether the selector picks it or builds it", () => {
      const { cart } = setup();
      cart.actions.set([["tea"], ["milk"]]);
      let element;
      for (const options of [
        { select: (state) => state.items[element.input] },
        { select: (state) => state.items.flat().filter((_, index) => index === element.input) },
        { select: (state) => [...state.items[element.input]], equals: shallowEqual },
      ]) {
        element = createView(Base, (host) => new StoreController(host, cart, options));
        const valueFor = (input) => Object.assign(element, { input }).controller.value;
        expect([valueFor(0), valueFor(1)]).to.deep.equal([["tea"], ["milk"]]);
      }
    });

    it("renders when an action brings back the value from before a property changed", async () => {
      const { cart } = setup();
      cart.actions.set(["tea", "milk"]);
      const element = createView(
        Base,
        (host) => new StoreController(host, cart, { select: (s) => s.items[host.input] }),
      );
      await mount(Object.assign(element, { input: 0 }));
      element.input = 1;
      await settle();
      cart.actions.set(["tea", "tea"]);
      await settle();
      expect(textOf(element)).to.equal('"tea"');
    });

    it("may be connected before it has the property that its selector needs", async () => {
      const { cart } = setup();
      const element = createView(Base, (host) => new StoreController(host, cart, { select: () => host.input.name }));
      const uncaught = await uncaughtDuring(() => {
        stage.append(element);
        element.input = { name: "tea" };
      });
      expect([textOf(element), uncaught]).to.deep.equal(['"tea"', []]);
    });

    for (const outcome of ["resolve", "reject"]) {
      it(`shows no uncommitted state during a slow action that will ${outcome}`, async () => {
        const gate = deferred();
        async function slow() {
          this.nextState({ items: ["tea"] }, true);
          await gate.promise;
        }
        const { cart, dispatcher } = setup({ actions: { ...cartDefinition.actions, slow } });
        const element = await mount(counting(cart));
        cart.actions.slow();
        element.requestUpdate();
        const late = await mount(counting(cart));
        expect(cart.getState().items).to.deep.equal(["tea"]);
        expect([element.renders, textOf(element), textOf(late)]).to.deep.equal([2, "0", "0"]);
        gate[outcome]();
        await dispatcher.settled();
        await settle();
        expect(textOf(element)).to.equal(outcome === "resolve" ? "1" : "0");
      });
    }
  });
}

describe("A LitElement", () => {
  /** Sends one action from a lifecycle method, before or after the base class has its turn. */
  function sendingFrom(method, when, cart) {
    let sent = false;
    const send = () => {
      if (!sent) cart.actions.add("tea");
      sent = true;
    };
    class Sender extends hosts.LitElement {
      [method](changed) {
        if (when === "before") send();
        super[method](changed);
        send();
      }
    }
    return createView(Sender, (host) => new StoreController(host, cart, { select: count }));
  }

  for (const method of ["connectedCallback", "willUpdate", "firstUpdated", "updated"]) {
    for (const when of ["before", "after"]) {
      it(`shows an action sent from ${method}, ${when} super`, async () => {
        const { cart, errors } = setup();
        const element = sendingFrom(method, when, cart);
        const uncaught = await uncaughtDuring(() => mount(element));
        expect([textOf(element), uncaught, errors]).to.deep.equal(["1", [], []]);
      });
    }
  }

  it("shows an action that a child sends on being connected by its render", async () => {
    const { cart } = setup();
    const child = sendingFrom("connectedCallback", "after", cart);
    const Parent = define(
      class extends hosts.LitElement {
        count = new StoreController(this, cart, { select: count });
        view() {
          return [this.count.value, child];
        }
      },
    );
    expect(textOf(await mount(new Parent()))).to.equal("1");
  });

  it("sees in willUpdate what a changed property selects, and in render what willUpdate has set", async () => {
    const { cart } = setup();
    const seen = [];
    class Element extends hosts.LitElement {
      willUpdate() {
        seen.push(this.controller.value[0]);
        this.double = this.input * 2;
      }
    }
    const element = createView(
      Element,
      (host) => new StoreController(host, cart, { select: () => [host.input, host.double] }),
    );
    await mount(Object.assign(element, { input: 1 }));
    element.input = 2;
    await settle();
    expect([seen, textOf(element)]).to.deep.equal([[1, 2], "[2,4]"]);
  });
});
