import { expect } from "chai";
import { html, render } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { Collection, Dispatcher, defineStore, focus } from "lumenflux";
import { DispatcherProvider, StoreController, scoped, watch } from "lumenflux/lit";
import { createView, hosts } from "./hosts.js";
import { cartDefinition, define, mount, settle, setup, stage, textOf, uncaughtDuring } from "./setup.js";

const items = new Collection(Object.entries({ a: { name: "tea" }, b: { name: "rice" }, c: { name: "salt" } }));

for (const [name, Host] of Object.entries(hosts)) {
  describe(`focus in a ${name}`, () => {
    const rowOf = (cart, input) =>
      Object.assign(
        createView(Host, (host) => new StoreController(host, () => focus(cart, "items", host.input, "name"))),
        { input },
      );

    it("renders only the row that has changed, and no list", async () => {
      const { cart } = setup({ init: () => ({ items }) });
      const list = createView(Host, (host) => new StoreController(host, cart, { select: ({ items }) => items.ids }));
      const views = [list, ...items.ids.map((id) => rowOf(cart, id))];
      for (const view of views) await mount(view);
      cart.actions.set(items.with("b", { name: "oats" }));
      await settle();
      expect(views.map(({ renders }) => renders)).to.eql([1, 1, 2, 1]);
      expect(textOf(views[2])).to.equal('"oats"');
    });

    it("moves with a property, shows undefined for a removed row, and lets go", async () => {
      const { cart, subscribers } = setup({ init: () => ({ items }) });
      const row = await mount(rowOf(cart, "a"));
      row.input = "b";
      await settle();
      expect(textOf(row)).to.equal('"rice"');
      expect(await uncaughtDuring(() => cart.actions.set(items.without("b")))).to.eql([]);
      expect([textOf(row), subscribers()]).to.eql(["undefined", 1]);
      row.remove();
      expect(subscribers()).to.equal(0);
    });
  });
}

describe("focus", () => {
  it("serves watch in a list of templates", async () => {
    const { cart } = setup({ init: () => ({ items }) });
    const rows = ({ items }) => repeat(items.ids, String, (id) => html`${watch(focus(cart, "items", id, "name"))};`);
    const list = await mount(document.createElement("p"));
    render(rows(cart.getSnapshot()), list);
    cart.actions.set(items.with("a", { name: "oats" }).without("c"));
    await settle();
    expect(textOf(list)).to.equal("oats;rice;;");
  });

  it("follows the scoped store of each provider", async () => {
    const cart = defineStore(cartDefinition);
    const Provider = define(
      class extends hosts.LitElement {
        dispatcher = new Dispatcher();
        provider = new DispatcherProvider(this, this.dispatcher);
        view() {
          return html`<slot></slot>`;
        }
      },
    );
    const providers = [new Provider(), new Provider()];
    stage.append(...providers);
    const views = [];
    for (const provider of providers) {
      const view = createView(hosts.LitElement, (host) => {
        const store = scoped(host, cart);
        return new StoreController(host, () => focus(store(), "items", 0));
      });
      views.push(await mount(view, provider));
    }
    cart.in(providers[1].dispatcher).actions.add("tea");
    await settle();
    expect(views.map(textOf)).to.eql(["undefined", '"tea"']);
  });
});
