import { expect } from "chai";
import { LitElement, html, nothing, render } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { bind } from "lumenflux/lit";
import { mountForm } from "./form.js";
import { click, type } from "./real-input.js";
import { mount, settle, setup, stage, uncaughtDuring } from "./setup.js";

const textField = (field) => html`<input ${field("text")} />`;

describe("bind", () => {
  it("has set the control when render() returns, after attributes that follow it too", async () => {
    const { cart } = setup({ init: () => ({ text: "tea", level: 150 }) });
    const field = (name) => bind(cart, (state) => state[name], String);
    const container = stage.appendChild(document.createElement("div"));
    render(html`<input ${field("text")} /><input type="range" ${field("level")} max=${200} />`, container);
    const [text, range] = container.children;
    expect(text.value).to.equal("tea");
    await Promise.resolve();
    expect(range.value).to.equal("150");
  });

  it("renders no host, and shows time travel", async () => {
    let renders = 0;
    const { control, dispatcher, replace } = await mountForm({ text: "a" }, (field) => (renders++, textField(field)));
    await replace({ text: "b" });
    dispatcher.preview({ form: { text: "past" } });
    await settle();
    expect([control.value, renders]).to.eql(["past", 1]);
  });

  it("gives another record's field none of the text that was typed for the one before", async () => {
    const { host, control, store, hold, rerender } = await mountForm(
      { first: "a", second: "b" },
      (field, { shown = "first" }) => html`<input ${field(shown)} />`,
    );
    const release = hold();
    control.focus();
    control.select();
    await type("x");
    host.shown = "second";
    await rerender();
    expect(control.value).to.equal("b");
    await release();
    expect([control.value, store.getSnapshot()]).to.eql(["b", { first: "x", second: "b" }]);
  });

  it("shows the store's values again after its form is reset", async () => {
    const { host, controls, sent } = await mountForm(
      { text: "tea", done: true },
      (field) => html`<form>${textField(field)}<input type="checkbox" ${field("done")} /><input type="reset" /></form>`,
    );
    await click(host.shadowRoot.querySelector("[type=reset]"));
    await settle();
    expect([controls()[0].value, controls()[1].checked, sent]).to.eql(["tea", true, []]);
  });

  it("stops while its host is out of the document, and catches up when that returns", async () => {
    const { host, control, sent, replace } = await mountForm({ text: "a" }, textField);
    host.remove();
    await replace({ text: "b" });
    expect(control.value).to.equal("a");
    await mount(host);
    control.focus();
    control.setSelectionRange(1, 1);
    await type("c");
    expect(sent).to.eql(["bc"]);
  });

  it("lets go of the store and the control when it is replaced or dropped", async () => {
    const { cart, subscribers } = setup();
    const sent = [];
    const container = stage.appendChild(document.createElement("div"));
    const bound = () => bind(cart, ({ items }) => items.join(), sent.push.bind(sent));
    const show = (key, isBound) => render(keyed(key, html`<input ${isBound ? bound() : nothing} />`), container);
    show(1, true);
    show(2, true);
    await settle();
    expect(subscribers()).to.equal(1);
    show(2, false);
    container.firstElementChild.focus();
    await type("a");
    expect([subscribers(), sent]).to.eql([0, []]);
  });

  it("waits for a source, and for a custom element to be defined", async () => {
    const { host, control, sent, rerender } = await mountForm(
      { text: "tea" },
      (_field, { isReady }, store) =>
        html`<late-field
          name="late"
          ${bind(
            isReady ? store : undefined,
            ({ text }) => text,
            (value) => store.actions.edit({ name: "text", value }),
          )}
        ></late-field>`,
    );
    host.isReady = true;
    await rerender();
    customElements.define(
      "late-field",
      class extends HTMLElement {
        static formAssociated = true;
        value = "";
      },
    );
    await settle();
    expect(control.value).to.equal("tea");
    control.value = "teas";
    control.dispatchEvent(new Event("change"));
    expect(sent).to.eql(["teas"]);
  });

  it("says where it belongs", async () => {
    const { cart } = setup();
    const bound = () => bind(cart, ({ paid }) => paid, String);
    for (const template of [html`<input .value=${bound()} />`, html`<p ${bound()}></p>`, html`${bound()}`]) {
      expect(() => render(template, document.createElement("div")))
        .to.throw("belongs in the tag of a form control")
        .with.property("code", "not-a-control");
    }
    customElements.define("no-control", class extends LitElement {});
    const container = document.createElement("div");
    const uncaught = await uncaughtDuring(() => render(html`<no-control ${bound()}></no-control>`, container));
    expect(uncaught).to.have.length(1);
  });
});
