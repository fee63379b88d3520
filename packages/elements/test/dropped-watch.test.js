// Lit drops these directives without disconnecting them.
import { expect } from "chai";
import { LitElement, html, render } from "lit";
import { cache } from "lit/directives/cache.js";
import { guard } from "lit/directives/guard.js";
import { keyed } from "lit/directives/keyed.js";
import { repeat } from "lit/directives/repeat.js";
import { watch } from "lumenflux/lit";
import { define, mount, settle, setup, stage, textOf, uncaughtDuring } from "./setup.js";

const count = (state) => state.items.length;
const div = () => document.createElement("div");

/** Each shows one watch at an even step, and has dropped those of the steps before. */
const templates = {
  "under keyed": (step, watched) => keyed(step, html`${watched}`),
  "in an element under keyed": (step, watched) => keyed(step, html`<p>${watched}</p>`),
  "in an attribute under keyed": (step, watched) => keyed(step, html`<p .textContent=${watched}></p>`),
  "in a list under keyed": (step, watched) => keyed(step, [watched]),
  "in a template that an array replaces": (step, watched) => (step % 2 ? [] : html`${watched}`),
  "as an item of repeat": (step, watched) => repeat([step], String, () => watched),
  "inside a directive that is replaced": (step, watched) => (step % 2 ? "" : guard([step], () => watched)),
};

function inElement(view) {
  const element = new (define(
    class extends LitElement {
      render = () => html`<div>${view(this.step)}</div>`;
    },
  ))();
  stage.append(element);
  function show(step) {
    Object.assign(element, { step }).requestUpdate();
    element.performUpdate();
  }
  return { element, show };
}

function inContainer(view, element = stage.appendChild(div())) {
  return { element, show: (step) => render(html`<div>${view(step)}</div>`, element) };
}

const places = {
  "a LitElement": inElement,
  "a container": inContainer,
  "a detached container": (view) => inContainer(view, div()),
};

for (const [place, create] of Object.entries(places)) {
  describe(`In ${place}, watch`, () => {
    for (const [name, template] of Object.entries(templates)) {
      it(`lets go ${name}`, async () => {
        const { cart, subscribers } = setup();
        const { element, show } = create((step) => template(step, watch(cart, count)));
        for (let step = 0; step <= 10; step++) show(step);
        await settle();
        const before = subscribers();
        const uncaught = await uncaughtDuring(() => cart.actions.add("tea"));
        expect([before, uncaught, textOf(element)]).to.deep.equal([1, [], "1"]);
      });
    }

    it("leaves alone the value that has replaced the directive around it", async () => {
      const { cart, subscribers } = setup();
      const { element, show } = create((step) => (step ? "plain" : keyed(step, watch(cart, count))));
      show(0);
      await settle();
      show(1);
      cart.actions.add("tea");
      await settle();
      expect([textOf(element), subscribers()]).to.deep.equal(["plain", 0]);
    });

    it("reports nothing when the record of a dropped binding is removed", async () => {
      const { cart } = setup({ init: () => ({ items: ["tea"] }) });
      const first = (state) => state.items[0].length;
      const { show } = create((step) => keyed(step, step ? "none" : html`${watch(cart, first)}`));
      show(0);
      await settle();
      show(1);
      expect(await uncaughtDuring(() => cart.actions.set([]))).to.deep.equal([]);
    });

    it("goes on in an element that other code has taken out, and in a template that cache brings back", async () => {
      const { cart } = setup();
      const cached = (step) => cache(step % 2 ? html`away` : html`${watch(cart, count)}`);
      const { element, show } = create(
        (step) =>
          html`<p>${watch(cart, count)}</p>
            ${cached(step)}`,
      );
      show(0);
      const paragraph = (element.shadowRoot ?? element).querySelector("p");
      paragraph.remove();
      for (const step of [1, 2]) {
        show(step);
        await settle();
      }
      cart.actions.add("tea");
      await settle();
      expect([textOf(paragraph), textOf(element)]).to.deep.equal(["1", "1"]);
    });
  });
}

describe("A dropped watch", () => {
  it("lets go after its host's render, though nothing takes its place, and stays so when the host moves", async () => {
    const { cart, subscribers } = setup();
    const { element, show } = inElement((step) => keyed(step, step ? "none" : html`${watch(cart, count)}`));
    for (const step of [0, 1]) {
      show(step);
      await settle();
    }
    const before = subscribers();
    const uncaught = await uncaughtDuring(async () => mount(element, await mount(div())));
    expect([before, subscribers(), uncaught]).to.deep.equal([0, 0, []]);
  });
});
