// Which elements a cycle updated, in its details and in a trace.
import { expect } from "chai";
import { LitElement, html, render } from "lit";
import { defineStore, derive, dispatcherOf, focus } from "lumenflux";
import { StoreController, bind, local, watch } from "lumenflux/lit";
import { isOutlined, openMap, settlesOn } from "./map-setup.js";
import { attach, cleanUpAfterEach, createApp, describeEverywhere, mount, textOf } from "./setup.js";
import { createShop, createView } from "./shop.js";

cleanUpAfterEach();

const lines = (ui) => ui.all(".elements").map(textOf);
const load = async (version) => (await fetch(new URL(`fixtures/trace-v${version}.json`, import.meta.url))).text();

customElements.define(
  "lit-count",
  class extends LitElement {
    controller = new StoreController(this, () => this.store);
    render() {
      return html`<b>${watch(this.store, ({ count }) => count)}</b>`;
    }
  },
);
const litCount = (store) => Object.assign(document.createElement("lit-count"), { store });

describeEverywhere("a cycle's details", (setup) => {
  it("name the elements that it updated, and those whose value stayed, cycle by cycle", async () => {
    const { counter, look } = setup();
    for (const limit of [0, 1, 9])
      attach(createView("over-limit", [counter, { select: ({ count }) => count > limit }]));
    counter.actions.add(1);
    counter.actions.add(0);
    counter.actions.add(9);
    counter.actions.fail(new Error("No"));
    await look(4);
    expect(lines(await look(1))).to.eql(["Updated <over-limit> (1 of 3)."]);
    expect(lines(await look(2))).to.eql(["No new value for <over-limit> ×3."]);
    expect(lines(await look(3))).to.eql(["Updated <over-limit> (2 of 3)."]);
    expect(lines(await look(4))).to.eql([]);
  });

  it("name the elements that follow a path, of a store or of a derived value", async () => {
    const { box, look } = setup();
    const reversed = derive([box], (items) => items?.toReversed());
    for (const index of [0, 1, 2]) attach(createView("box-item", [focus(box, index)]));
    attach(createView("last-item", [focus(reversed, 0)]));
    box.actions.put(["tea"]);
    expect(lines(await look(1))).to.eql(["Updated <box-item> (1 of 3), <last-item>."]);
  });

  it("count a Lit element once for its controller and its watch, and name a bare template's container", async () => {
    const { counter, look } = setup();
    await Promise.all([litCount(counter), litCount(counter)].map((element) => attach(element).updateComplete));
    render(html`${watch(counter, ({ count }) => count)}`, attach(document.createElement("aside")));
    counter.actions.add(1);
    expect(lines(await look(1))).to.eql(["Updated <lit-count> ×2, <aside>."]);
  });

  it("leave out an element whose event did not fire, unless a restore updated it", async () => {
    const { dispatcher, registerStore, look } = setup();
    const door = registerStore({
      id: "door",
      init: () => 0,
      events: { Rang: "Rang" },
      actions: {
        knock() {
          this.nextState(1);
        },
      },
    });
    attach(createView("door-bell", [door, { events: ["Rang"] }]));
    door.actions.knock();
    await dispatcher.restore({ door: 2 });
    expect(lines(await look(2))).to.eql(["Updated <door-bell>."]);
    expect(lines(await look(1))).to.eql([]);
  });
});

describe("a local store", () => {
  it("is shown by a panel on its dispatcher, with the element whose control is bound to it", async () => {
    const note = defineStore({
      id: "note",
      init: () => "",
      actions: {
        write(text) {
          this.nextState(text);
        },
      },
    });
    class OwnNote extends LitElement {
      store = local(this, note);
      render() {
        return html`<input ${bind(this.store, String, this.store.actions.write)} />`;
      }
    }
    customElements.define("own-note", OwnNote);
    const [shown, other] = [attach(new OwnNote()), attach(new OwnNote())];
    await other.updateComplete;
    const map = await openMap(mount({ dispatcher: dispatcherOf(shown.store) }));
    await map.click("As text");
    shown.store.actions.write("tea");
    other.store.actions.write("cake");
    await settlesOn(() => map.text(), { note: ["Handles write*.", "Fires All* to <own-note>*."] });
    await settlesOn(() => map.states(), 'State now note: "tea"');
  });
});

describe("an outline", () => {
  for (const [what, display, childDisplay] of [
    ["an element that has no box", "contents", "inline"],
    ["an inline element, if they are blocks", "inline", "block"],
  ]) {
    it(`goes around the children of ${what}`, async () => {
      const { dispatcher, counter } = createApp();
      const element = attach(litCount(counter));
      await element.updateComplete;
      const child = element.shadowRoot.querySelector("b");
      element.style.display = display;
      child.style.display = childDisplay;
      const map = await openMap(mount({ dispatcher }));
      await map.show("<lit-count>");
      await settlesOn(() => isOutlined(child), true);
    });
  }
});

describe("the map of a trace", () => {
  async function openTrace(text) {
    const ui = mount({ dispatcher: createApp().dispatcher });
    expect(await ui.importTrace(text)).to.equal("");
    return openMap(ui);
  }

  it("of version 5 has its elements and last states, and nothing of this page", async () => {
    const map = await openTrace(await load(5));
    await map.click("As text");
    await map.click("Earlier cycle");
    expect(map.text()).to.eql({
      cart: ["Handles add*.", "Fires All* to <cart-row> ×2*.", "Fires Added* to <cart-toast>*."],
      stock: ["Follows add* as reserve."],
      totals: ["Handles add*.", "Waits for cart*.", "Fires All* to <cart-total>*."],
    });
    expect(map.states()).to.equal("State at the trace's end cart: { tea: 1, rice: 0 } stock: 9 totals: 4");
    await map.click("Back to live");
    await settlesOn(() => Object.keys(map.text()), ["counter", "box"]);
  });

  for (const version of [1, 2, 3, 4]) {
    it(`of version ${version} has every store that took part`, async () => {
      const text = await load(version);
      const ids = new Set(JSON.parse(text).cycles.flatMap(({ stores }) => stores.map(({ id }) => id)));
      const map = await openTrace(text);
      expect(map.all(".node.store").map((node) => textOf(node).replace(/^[↩✕] /, ""))).to.have.members([...ids]);
    });
  }
});

describe("a trace", () => {
  it("is of version 5 only if it holds elements", async () => {
    const { dispatcher, cart, page } = createShop();
    const ui = mount({ dispatcher });
    const version = async () => JSON.parse(await ui.exportTrace()).version;
    await cart.dispatch("add", "tea");
    expect(await version()).to.equal(1);
    attach(page);
    await cart.dispatch("add", "tea");
    expect(await version()).to.equal(5);
  });

  it("is refused if its elements are damaged", async () => {
    const ui = mount();
    for (const [damage, reason] of [
      [(trace) => (trace.version = 4), "version should be 5, as the file holds elements"],
      [(_, element) => (element.updated = 3), "elements[0].updated should be from 0 to 2"],
      [(_, element) => (element.name = {}), "elements[0].name should be text"],
      [(_, element) => (element.count = 3), "checksum does not match"],
    ]) {
      const trace = JSON.parse(await load(5));
      damage(trace, trace.cycles[0].stores[0].elements[0]);
      expect(await ui.importTrace(JSON.stringify(trace))).to.include(reason);
    }
  });
});
