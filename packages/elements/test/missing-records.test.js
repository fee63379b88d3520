import { expect } from "chai";
import { html } from "lit";
import { StoreController, watch } from "lumenflux/lit";
import { createView, hosts } from "./hosts.js";
import { define, mount, settle, setup, textOf, uncaughtDuring } from "./setup.js";

const bank = (accounts) => setup({ init: () => ({ items: accounts }) }).cart;

function balanceOf({ items }, key) {
  if (!items[key]) throw new Error(`No account ${key}`);
  return items[key].balance;
}

/** Each makes an element that shows the balance of `input.key` in `input.store`. */
const views = {
  watch: () =>
    new (define(
      class extends hosts.LitElement {
        view() {
          const { store, key } = this.input;
          return html`${watch(store, (state) => balanceOf(state, key))}`;
        }
      },
    ))(),
};
for (const [kind, Base] of Object.entries(hosts)) {
  views[`A controller on a ${kind}`] = () =>
    createView(Base, (host) => {
      const select = (state) => balanceOf(state, host.input.key);
      return new StoreController(host, () => host.input.store, { select });
    });
}

for (const [kind, create] of Object.entries(views)) {
  describe(`${kind} whose selector throws`, () => {
    let store, element;
    const shown = () => textOf(element).replace("undefined", "");
    const turnTo = (input) => uncaughtDuring(() => (element.input = { ...element.input, ...input }));

    beforeEach(async () => {
      store = bank({ ann: { balance: 1 }, bob: { balance: 2 } });
      element = await mount(Object.assign(create(), { input: { store, key: "ann" } }));
    });

    it("shows nothing for a missing key, reports it, and recovers when the record arrives", async () => {
      expect([await turnTo({ key: "eve" }), shown()]).to.deep.equal([["No account eve"], ""]);
      store.actions.set({ eve: { balance: 3 } });
      await settle();
      expect(shown()).to.equal("3");
    });

    it("shows nothing for a store that lacks the key", async () => {
      expect([await turnTo({ store: bank({}) }), shown()]).to.deep.equal([["No account ann"], ""]);
    });

    it("shows nothing when the key and the state change together", async () => {
      store.actions.set({});
      expect([await turnTo({ key: "eve" }), shown()]).to.deep.equal([["No account eve"], ""]);
    });

    it("keeps the last value of a removed record, and not of the one that it showed before", async () => {
      store.actions.set({});
      expect([await turnTo({ key: "bob" }), shown()]).to.deep.equal([["No account bob"], "2"]);
    });
  });
}

it("a removed record is no change for onChange, even if the selector builds a new object", async () => {
  const store = bank({ ann: { balance: 1 } });
  const heard = [];
  const options = { select: (state) => new Date(balanceOf(state, "ann")), onChange: (value) => heard.push(value) };
  const element = await mount(createView(hosts.LitElement, (host) => new StoreController(host, store, options)));
  store.actions.set({});
  element.remove();
  expect(heard).to.deep.equal([]);
});
