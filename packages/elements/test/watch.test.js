import { expect } from "chai";
import { html, render } from "lit";
import { derive } from "lumenflux";
import { StoreController, watch } from "lumenflux/lit";
import { hosts } from "./hosts.js";
import { deferred, define, mount, settle, setup, textOf } from "./setup.js";

const count = (state) => state.items.length;

function showing(view) {
  const Element = define(
    class extends hosts.LitElement {
      view() {
        return view(this);
      }
    },
  );
  return mount(new Element());
}

describe("watch", () => {
  it("updates its binding without rendering the host", async () => {
    const { cart } = setup();
    const element = await showing(() => html`${watch(cart, count)} ${watch(derive([cart], (state) => state.paid))}`);
    expect(textOf(element)).to.equal("0 false");
    cart.actions.add("tea");
    cart.actions.pay();
    await element.updateComplete;
    expect([textOf(element), element.renders]).to.deep.equal(["1 true", 1]);
  });

  it("works in attributes, properties and boolean attributes, two to an attribute, and with templates", async () => {
    const { cart } = setup();
    const paid = () => watch(cart, (state) => state.paid);
    const element = await showing(
      () =>
        html`<p title="${watch(cart, count)} and ${paid()}" .items=${watch(cart, (s) => s.items)} ?hidden=${paid()}>
          ${watch(cart, (state) => state.items.map((item) => html`<b>${item}</b>`))}
        </p>`,
    );
    cart.actions.add("tea");
    cart.actions.pay();
    await settle();
    const { title, items, hidden, firstElementChild } = element.shadowRoot.querySelector("p");
    expect([title, items, hidden, textOf(firstElementChild)]).to.deep.equal(["1 and true", ["tea"], true, "tea"]);
  });

  it("suppresses neither another watch of the same value nor a controller", async () => {
    const { cart } = setup();
    const element = await showing((host) => html`${watch(cart, count)} ${watch(cart, count)} ${host.own?.value}`);
    cart.actions.add("tea");
    await settle();
    expect(textOf(element)).to.equal("1 1");
    element.own = new StoreController(element, cart, { select: count });
    await settle();
    cart.actions.add("milk");
    await settle();
    expect(textOf(element)).to.equal("2 2 2");
  });

  it("sets its binding once for a burst, and not at all for an unchanged value", async () => {
    const { cart } = setup();
    const element = await showing(() => html`<p .items=${watch(cart, (state) => state.items)}></p>`);
    const assigned = [];
    Object.defineProperty(element.shadowRoot.querySelector("p"), "items", { set: assigned.push.bind(assigned) });
    cart.actions.add("tea");
    cart.actions.add("milk");
    await settle();
    cart.actions.pay();
    await settle();
    expect(assigned).to.deep.equal([["tea", "milk"]]);
  });

  it("lets go on disconnect, even through a detached render, and catches up on reconnect", async () => {
    const { cart, subscribers } = setup();
    const element = await showing(() => html`${watch(cart, count)}`);
    expect(subscribers()).to.equal(1);
    element.remove();
    element.requestUpdate();
    await settle();
    expect(subscribers()).to.equal(0);
    cart.actions.add("tea");
    await mount(element);
    expect(textOf(element)).to.equal("1");
    cart.actions.add("milk");
    await settle();
    expect([textOf(element), subscribers()]).to.deep.equal(["2", 1]);
  });

  it("shows a change made just before it was disconnected", async () => {
    const { cart } = setup();
    const element = await showing(() => html`${watch(cart, count)}`);
    cart.actions.add("tea");
    element.remove();
    await settle();
    expect(textOf(await mount(element))).to.equal("1");
  });

  it("follows a source that arrives and is swapped", async () => {
    const [first, second] = [setup(), setup()];
    const element = await showing((host) => html`${watch(host.input, count)}`);
    expect(textOf(element)).to.equal("");
    for (const { cart } of [first, second]) {
      element.input = cart;
      await settle();
      expect(textOf(element)).to.equal("0");
      cart.actions.add("tea");
      await settle();
      expect(textOf(element)).to.equal("1");
    }
    expect([first.subscribers(), second.subscribers()]).to.deep.equal([0, 1]);
  });

  it("uses the selector of the latest render", async () => {
    const { cart } = setup();
    cart.actions.set(["tea", "milk"]);
    const element = await showing(({ input = 0 }) => html`${watch(cart, (state) => state.items[input])}`);
    element.input = 1;
    await settle();
    expect(textOf(element)).to.equal("milk");
    cart.actions.set(["tea", "sugar"]);
    await settle();
    expect(textOf(element)).to.equal("sugar");
  });

  it("leaves alone what has replaced it, even with an update pending", async () => {
    const { cart, subscribers } = setup();
    const container = await mount(document.createElement("div"));
    const show = (value) => render(html`<p>${value}</p>`, container);
    show(watch(cart, count));
    cart.actions.add("tea");
    show("replaced");
    await settle();
    expect([textOf(container), subscribers()]).to.deep.equal(["replaced", 0]);
  });

  it("shows the first state of an async init", async () => {
    const first = deferred();
    const { cart } = setup({ init: () => first.promise });
    const element = await showing(() => html`${watch(cart, (state) => state?.items ?? "loading")}`);
    expect(textOf(element)).to.equal("loading");
    first.resolve({ items: ["tea"] });
    await settle();
    expect(textOf(element)).to.equal("tea");
  });
});
