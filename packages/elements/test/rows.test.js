import { expect } from "chai";
import { LitElement, html } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { derive } from "lumenflux";
import { StoreController, watch } from "lumenflux/lit";
import { createView, hosts } from "./hosts.js";
import { define, mount, settle, setup, stage, textOf, uncaughtDuring } from "./setup.js";

const itemsUpTo = (length) => Array.from({ length }, (_, id) => ({ id, name: `item ${id}` }));

function nameOf(state, id) {
  const item = state.items.find((item) => item.id === id);
  if (!item) throw new Error(`No item ${id}`);
  return item.name;
}

/** Each row also shows the number of items, which makes it render at the very moment when its own is removed. */
class Row extends hosts.LitElement {
  static properties = { cart: {} };
  name = new StoreController(this, () => this.cart, { select: (state) => nameOf(state, this.input) });
  total = new StoreController(this, () => this.cart, { select: (state) => state.items.length });
  view() {
    return `${this.name.value.toUpperCase()}/${this.total.value}`;
  }
}
customElements.define("test-row", Row);

/** Gets its ids as a property, so it drops a row only after the row has heard of the removal. */
class Rows extends LitElement {
  static properties = { cart: {}, ids: {} };
  render() {
    return repeat(this.ids, String, (id) => html`<test-row .cart=${this.cart} .input=${id}></test-row>`);
  }
}
customElements.define("test-rows", Rows);

const rowsOf = (list) => [...list.shadowRoot.querySelector("test-rows").shadowRoot.querySelectorAll("test-row")];

function createList(cart, view) {
  const List = define(
    class extends hosts.LitElement {
      ids = new StoreController(this, cart, { select: (state) => state.items.map((item) => item.id) });
      view() {
        return view(this.ids.value);
      }
    },
  );
  return new List();
}

describe("A list's rows", () => {
  let cart, errors;
  beforeEach(() => {
    ({ cart, errors } = setup({ init: () => ({ items: itemsUpTo(3) }) }));
  });
  const removeFirst = () => cart.actions.set(cart.getState().items.slice(1));
  const nested = (ids) => html`<test-rows .cart=${cart} .ids=${ids}></test-rows>`;
  const row = (Base, id) =>
    createView(Base, (host) => new StoreController(host, cart, { select: (s) => nameOf(s, id) }));

  it("lose a removed item with nothing thrown or reported", async () => {
    const list = await mount(createList(cart, nested));
    expect(await uncaughtDuring(removeFirst)).to.deep.equal([]);
    expect(errors).to.deep.equal([]);
    expect(rowsOf(list).map(textOf)).to.deep.equal(["ITEM 1/2", "ITEM 2/2"]);
  });

  it("lose an item that is removed before its row has first rendered", async () => {
    const list = await mount(createList(cart, nested));
    const uncaught = await uncaughtDuring(() => {
      cart.actions.add({ id: 3, name: "brief" });
      list.performUpdate();
      list.shadowRoot.querySelector("test-rows").performUpdate();
      expect(rowsOf(list).map((row) => row.renders)).to.deep.equal([1, 1, 1, 0]);
      cart.actions.set(itemsUpTo(1));
    });
    expect([uncaught, errors, rowsOf(list).map(textOf)]).to.deep.equal([[], [], ["ITEM 0/1"]]);
  });

  it("lose a removed item when they are watch bindings", async () => {
    const watched = (ids) => repeat(ids, String, (id) => html`[${watch(cart, (state) => nameOf(state, id))}]`);
    const list = await mount(createList(cart, watched));
    expect([await uncaughtDuring(removeFirst), errors, textOf(list)]).to.deep.equal([[], [], "[item 1][item 2]"]);
  });

  it("lose a removed item when each has a derived value", async () => {
    const names = [0, 1, 2].map((id) => derive([cart], (state) => nameOf(state, id)));
    const list = await mount(createList(cart, (ids) => repeat(ids, String, (id) => html`[${watch(names[id])}]`)));
    expect([await uncaughtDuring(removeFirst), textOf(list)]).to.deep.equal([[], "[item 1][item 2]"]);
    // A derived value's own failure is the core's to report.
    expect(errors.map((error) => error.message)).to.deep.equal(["No item 0"]);
  });

  for (const [kind, Base] of Object.entries(hosts)) {
    it(`throw once if a ${kind} stays, which keeps its value and recovers`, async () => {
      const element = await mount(row(Base, 0));
      const uncaught = await uncaughtDuring(() => {
        removeFirst();
        element.requestUpdate();
      });
      expect([uncaught, textOf(element)]).to.deep.equal([["No item 0"], '"item 0"']);
      cart.actions.add({ id: 0, name: "back" });
      await settle();
      expect(textOf(element)).to.equal('"back"');
    });

    it(`throw when a ${kind} comes back for an item that is gone`, async () => {
      const element = await mount(row(Base, 0));
      element.remove();
      expect(await uncaughtDuring(removeFirst)).to.deep.equal([]);
      expect(await uncaughtDuring(() => stage.append(element))).to.deep.equal(["No item 0"]);
    });

    it(`throw from value if a ${kind} has never had one`, () => {
      expect(() => row(Base, 7).controller.value).to.throw("No item 7");
    });
  }

  it("throw if a watch binding stays", async () => {
    await mount(createList(cart, () => html`${watch(cart, (state) => nameOf(state, 0))}`));
    expect(await uncaughtDuring(removeFirst)).to.deep.equal(["No item 0"]);
  });

  it("render exactly one of 1,000 when one changes", async () => {
    cart.actions.set(itemsUpTo(1000));
    const rows = rowsOf(await mount(createList(cart, nested)));
    cart.actions.set(cart.getState().items.with(500, { id: 500, name: "new" }));
    await settle();
    expect(rows).to.have.length(1000);
    expect(rows.filter((row) => row.renders > 1).map(textOf)).to.deep.equal(["NEW/1000"]);
  });
});
