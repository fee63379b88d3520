// The rule: `value` is what the selector gives at the moment of the read.
import { expect } from "chai";
import { html } from "lit";
import { StoreController, watch } from "lumenflux/lit";
import { createView, hosts } from "./hosts.js";
import { define, mount, settle, setup, textOf } from "./setup.js";

class Boxed {
  #item;
  constructor(item) {
    this.#item = item;
  }
  open() {
    return this.#item;
  }
}

function circular(item) {
  const node = { item };
  return Object.assign(node, { self: node });
}

/** How a selector may wrap an item, and how to get the item back. */
const containers = {
  "an array": [(item) => [item], ([item]) => item],
  "nested objects": [(item) => ({ a: { b: [{ item }] } }), (value) => value.a.b[0].item],
  "an object's key": [(item) => ({ [item]: true }), (value) => Object.keys(value)[0]],
  "a symbol's value": [(item) => ({ [Symbol.for("item")]: item }), (value) => value[Symbol.for("item")]],
  "an object with no prototype": [(item) => ({ __proto__: null, item }), (value) => value.item],
  "a Set": [(item) => new Set([item]), ([item]) => item],
  "a Map": [(item) => new Map([["key", { item }]]), (value) => value.get("key").item],
};
const opaque = {
  "a class instance": [(item) => new Boxed(item), (value) => value.open()],
  "a function": [(item) => () => item, (value) => value()],
  "a circular object": [circular, (value) => value.self.item],
};

function teaAndMilk() {
  const fixture = setup();
  fixture.cart.actions.set(["tea", "milk"]);
  return fixture;
}

describe("A selector that reads a property", () => {
  for (const [shape, [wrap, unwrap]] of Object.entries({ ...containers, ...opaque })) {
    it(`is right in every lifecycle callback when it builds ${shape}`, async () => {
      const { cart } = teaAndMilk();
      const seen = [];
      const Element = define(
        class extends hosts.LitElement {
          item = new StoreController(this, cart, { select: (state) => wrap(state.items[this.input]) });
          look(when) {
            seen.push(`${when} ${unwrap(this.item.value)}`);
            return true;
          }
          shouldUpdate = () => this.look("shouldUpdate");
          willUpdate = () => this.look("willUpdate");
          view = () => this.look("render");
          updated = () => this.look("updated");
        },
      );
      const element = await mount(Object.assign(new Element(), { input: 0 }));
      seen.length = 0;
      element.input = 1;
      element.look("at once");
      await settle();
      expect(seen).to.deep.equal([
        "at once milk",
        "shouldUpdate milk",
        "willUpdate milk",
        "render milk",
        "updated milk",
      ]);
    });

    it(`follows a field that requests no update when it builds ${shape}`, async () => {
      const { cart } = teaAndMilk();
      let index = 0;
      const controller = new StoreController(new (define(class extends hosts.LitElement {}))(), cart, {
        select: (state) => wrap(state.items[index]),
      });
      expect(unwrap(controller.value)).to.equal("tea");
      index = 1;
      expect(unwrap(controller.value)).to.equal("milk");
    });
  }

  it("tells one kind of container from another", () => {
    const { cart } = setup();
    const element = createView(
      hosts.LitElement,
      (host) => new StoreController(host, cart, { select: () => host.input }),
    );
    for (const input of [["a", 1], new Set(["a", 1]), { a: 1 }, [], new Set(), new Map(), {}]) {
      expect(Object.assign(element, { input }).controller.value).to.equal(input);
    }
  });

  it("renders the very item that it picks, though the one before had the same contents", async () => {
    const { cart } = setup();
    cart.actions.set([{ done: false }, { done: false }]);
    const select = (state) => state.items[element.input];
    const element = createView(hosts.LitElement, (host) => new StoreController(host, cart, { select }));
    await mount(Object.assign(element, { input: 0 }));
    element.input = 1;
    await settle();
    expect(element.controller.value).to.equal(cart.getState().items[1]);
  });
});

describe("A selector", () => {
  for (const [shape, [wrap]] of Object.entries(containers)) {
    it(`runs once for each read, and reads share one object, when it builds ${shape}`, () => {
      const { cart } = teaAndMilk();
      let runs = 0;
      const select = (state) => (runs++, wrap(state.items[0]));
      const { controller } = createView(hosts.LitElement, (host) => new StoreController(host, cart, { select }));
      const values = new Set([controller.value, controller.value, controller.value]);
      expect([values.size, runs]).to.deep.equal([1, 3]);
    });
  }

  it("gives watch and a controller the same results", async () => {
    const { cart } = teaAndMilk();
    const Element = define(
      class extends hosts.LitElement {
        select = (state) => new Set([state.items[this.input]]);
        item = new StoreController(this, cart, { select: this.select });
        view = () => html`${this.item.value} ${watch(cart, this.select)}`;
      },
    );
    const element = await mount(Object.assign(new Element(), { input: 0 }));
    element.input = 1;
    await settle();
    expect(textOf(element)).to.equal("milk milk");
    cart.actions.set(["tea", "sugar"]);
    await settle();
    expect(textOf(element)).to.equal("sugar sugar");
  });
});

describe("An element whose shouldUpdate reads the value", () => {
  it("hears a swapped store although it has refused the update", async () => {
    const [first, second] = [teaAndMilk(), setup()];
    class WhenFilled extends hosts.LitElement {
      shouldUpdate = () => this.controller.value.length > 0;
    }
    const options = { select: (state) => state.items };
    const element = createView(WhenFilled, (host) => new StoreController(host, () => host.input, options));
    await mount(Object.assign(element, { input: first.cart }));
    element.input = second.cart;
    await settle();
    expect([first.subscribers(), second.subscribers()]).to.deep.equal([0, 1]);
    second.cart.actions.add("coffee");
    await settle();
    expect(textOf(element)).to.equal('["coffee"]');
  });
});
