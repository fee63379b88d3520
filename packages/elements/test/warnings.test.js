import { expect } from "chai";
import { html } from "lit";
import { defineStore } from "lumenflux";
import { StoreController, bind, scoped, watch } from "lumenflux/lit";
import { StoreController as PlainController } from "lumenflux/vanilla";
import { mountForm } from "./form.js";
import { hosts } from "./hosts.js";
import { cartDefinition, define, mount, settle, setup } from "./setup.js";

const { warn } = console;
let warnings;
beforeEach(() => {
  warnings = [];
  console.warn = (text) => String(text).startsWith("Lumenflux") && warnings.push(text);
});
afterEach(() => void (console.warn = warn));

async function renderThrice(View) {
  const element = await mount(new View());
  for (const input of [1, 2]) {
    element.input = input;
    await settle();
  }
  return element;
}

for (const [name, Base] of Object.entries(hosts)) {
  describe(`the warning of a controller in the render of a ${name}`, () => {
    it("names the element, once for its class", async () => {
      const { cart } = setup();
      const View = define(
        class extends Base {
          view() {
            return new PlainController(this, cart).value.paid;
          }
        },
      );
      const { localName, renders } = await renderThrice(View);
      expect(renders).to.equal(3);
      await renderThrice(View);
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.include(`(controller-in-render): <${localName}> has made a new StoreController`);
    });

    it("spares controllers that are made once, wherever that is, and those made between renders", async () => {
      const { cart } = setup();
      const View = define(
        class extends Base {
          field = new StoreController(this, cart);
          connectedCallback() {
            super.connectedCallback();
            new StoreController(this, cart);
          }
          view() {
            queueMicrotask(() => this.renders < 3 && new StoreController(this, cart));
            this.lazy ??= [new StoreController(this, cart), new StoreController(this, cart)];
            return "";
          }
        },
      );
      expect((await renderThrice(View)).renders).to.be.at.least(3);
      expect(warnings).to.eql([]);
    });
  });
}

describe("the warning of a held queue", () => {
  it("lists the edit of a bound control, and not the wait for it", async () => {
    const { control, hold } = await mountForm({ text: "" }, (field) => html`<input ${field("text")} />`);
    const { setTimeout } = window;
    let afterOneSecond;
    window.setTimeout = (callback) => void (afterOneSecond = callback);
    const release = hold();
    window.setTimeout = setTimeout;
    control.value = "a";
    control.dispatchEvent(new Event("input"));
    afterOneSecond();
    await release();
    expect(warnings[0]).to.include('Waiting behind it: "edit". ');
  });
});

describe("a defineStore result as a controller's source", () => {
  it("is an error that says what to pass", () => {
    const host = new (define(class extends hosts.LitElement {}))();
    expect(() => new StoreController(host, defineStore(cartDefinition)))
      .to.throw("Pass its .in(dispatcher), scoped(this, it) or local(this, it)")
      .with.property("code", "not-a-source");
  });
});

describe("a defineStore or scoped result as a directive's source", () => {
  for (const [name, directive] of Object.entries({ bind, watch })) {
    it(`is an error of ${name} that says what to pass`, () => {
      const host = new (define(class extends hosts.LitElement {}))();
      const defined = defineStore(cartDefinition);
      for (const source of [defined, scoped(host, defined)]) {
        expect(() => directive(source, String, String))
          .to.throw(`${name}() needs a store or another source`)
          .with.property("code", "not-a-source");
      }
    });
  }
});
