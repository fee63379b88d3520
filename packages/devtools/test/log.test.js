import { expect } from "chai";
import { dispatcher as defaultDispatcher } from "lumenflux";
import { addCheckout, cleanUpAfterEach, createApp, describeBoth, mount, textOf, until } from "./setup.js";

cleanUpAfterEach();

describeBoth("the log", (setup) => {
  it("tells type, payload and change in a row, and shows the newest cycle without a click", async () => {
    const { counter, ui } = setup();
    counter.actions.add(2);
    counter.actions.add(5);
    expect(textOf(await ui.row(2))).to.match(/^2 add 5 counter\.count 2 → 7 /);
    expect(ui.details()).to.include("payload: 5").and.include("count 2 → 7").and.include("state: { count: 7 }");
  });

  it("stays on a chosen cycle until told to follow the newest", async () => {
    const { counter, ui } = setup();
    counter.actions.add(1);
    await ui.select(1);
    counter.actions.add(2);
    await ui.row(2);
    expect(ui.details()).to.include("payload: 1");
    await ui.click("Newest");
    expect(ui.details()).to.include("payload: 2");
  });

  it("shows waits, events and subscriber counts, and draws who ran when", async () => {
    const { registerStore, ui } = setup();
    const cart = addCheckout(registerStore);
    cart.subscribeTo.All(() => {});
    cart.subscribeTo.Paid(() => {});
    await cart.dispatch("checkout", "visa");
    await ui.row(1);
    expect(ui.details()).to.include("cart waited for stock · fired All, Paid · 2 subscribers");
    expect(ui.one(".waterfall").getAttribute("aria-label")).to.match(/receipt started .* waiting for cart; stock/);
    expect(ui.all(".wait").map(textOf)).to.eql(["waits for cart", "waits for stock"]);
    const ends = (selector) => ui.all(selector).map((bar) => bar.getBoundingClientRect().right);
    const [receipt, stock, ownEnd] = ends(".bar");
    expect(stock).to.be.below(ownEnd);
    expect(ownEnd).to.be.below(receipt);
    expect(ends(".wait")[1]).to.be.within(stock - 4, ownEnd);
  });

  it("shows the error and the rollback", async () => {
    const { registerStore, ui } = setup();
    addCheckout(registerStore).actions.checkout("bad");
    expect(textOf(await ui.row(1))).to.include("rolled back: RangeError: Card declined");
    expect(ui.details()).to.include("Rolled back: cart failed.").and.not.include("done: true");
    expect(ui.all(".bar.failed")).to.have.length(1);
  });

  it("says when no store handles an action, and logs other kinds of cycle", async () => {
    const { dispatcher, registerStore, ui } = setup();
    dispatcher.dispatch({ type: "typo" });
    await dispatcher.restore({ box: 1 });
    await registerStore({ id: "late", init: async () => "here", actions: {} }).ready;
    await ui.row(3);
    const [unhandled, restored, ready] = ui.rows().map(textOf);
    expect(unhandled).to.include("no store handles it");
    expect(restored).to.include("@restore").and.include("box null → 1");
    expect(ready).to.include('@init late "here"');
  });

  it("filters by type, store, event and outcome", async () => {
    const { registerStore, counter, box, ui } = setup();
    counter.actions.add(1);
    box.actions.put(1);
    counter.actions.fail("no");
    addCheckout(registerStore).actions.checkout();
    await ui.row(4);
    const cases = {
      ADD: [1],
      counter: [1, 3],
      paid: [4],
      failed: [3],
      "counter -add": [3],
      " ": [1, 2, 3, 4],
      "(": [],
    };
    for (const [query, ids] of Object.entries(cases)) {
      await ui.filter(query);
      expect(ui.ids(), query).to.eql(ids);
    }
    expect(textOf(ui.one(".empty"))).to.include("The filter hides 4 cycles");
  });

  it("keeps the newest 1,000 cycles, and draws only the rows in view", async () => {
    const { counter, ui } = setup();
    for (let count = 0; count < 20_000; count++) counter.actions.add(1);
    expect(textOf(await ui.row(20_000))).to.include("19999 → 20000");
    expect(ui.rows().length).to.be.below(30);
    expect(ui.rows()[0].getAttribute("aria-setsize")).to.equal("1000");
    await until(() => ui.rows().length > 14);
    ui.one(".list").scrollTop = 0;
    await ui.row(19_001);
    expect(ui.ids()[0]).to.equal(19_001);
  });

  it("holds its scroll position while newer cycles push older ones out", async () => {
    const { counter, ui } = setup({ maxCycles: 200 });
    for (let count = 0; count < 200; count++) counter.actions.add(1);
    await ui.row(200);
    await ui.row(185);
    ui.one(".list").scrollTop = 2400;
    ui.panel.requestUpdate();
    const { top } = (await ui.row(102)).getBoundingClientRect();
    for (let count = 0; count < 50; count++) counter.actions.add(1);
    await until(() => ui.details().includes("#250"));
    expect((await ui.row(102)).getBoundingClientRect().top).to.equal(top);
  });

  it("takes its bound from max-cycles, and clears", async () => {
    const { counter, ui } = setup();
    ui.panel.setAttribute("max-cycles", "2");
    for (const amount of [1, 2, 3]) counter.actions.add(amount);
    await ui.row(3);
    expect(ui.ids()).to.eql([2, 3]);
    await ui.click("Clear the log");
    expect(textOf(ui.one(".empty"))).to.include("No cycles yet");
  });

  it("flags a cycle that holds the queue, while it runs and afterwards", async () => {
    const { counter, ui } = setup();
    const { promise, resolve } = Promise.withResolvers();
    counter.actions.add(1);
    counter.actions.hold(promise);
    await ui.row(1);
    expect(await until(ui.status)).to.match(/^hold is holding the queue .* lumenflux\/effects/);
    expect(ui.ids()).to.eql([1]);
    resolve();
    expect(textOf(await ui.row(2))).to.include("slow:");
    expect(ui.status()).to.equal("");
    await ui.filter("slow");
    expect(ui.ids()).to.eql([2]);
  });
});

describe("the element", () => {
  it("follows the default dispatcher unless given another, from the very next action", async () => {
    const ui = mount();
    defaultDispatcher.dispatch({ type: "first" });
    expect(textOf(await ui.row(1))).to.include("first");
    const { dispatcher, counter } = createApp();
    ui.panel.dispatcher = dispatcher;
    counter.actions.add(1);
    defaultDispatcher.dispatch({ type: "unseen" });
    await until(() => ui.details().includes("counter"));
    expect(ui.ids()).to.eql([1]);
  });

  it("records only while connected, and keeps its log when moved", async () => {
    const { dispatcher, counter } = createApp();
    const ui = mount({ dispatcher });
    counter.actions.add(1);
    ui.panel.remove();
    counter.actions.add(10);
    document.body.append(ui.panel);
    counter.actions.add(100);
    expect(textOf(await ui.row(2))).to.include("11 → 111");
  });

  it("says what to pass when given a store", () => {
    const { panel } = mount();
    expect(() => (panel.dispatcher = createApp().counter)).to.throw("dispatcherOf(store)");
  });

  it("ignores a scroll that arrives after it was removed", async () => {
    const { dispatcher, counter } = createApp();
    const ui = mount({ dispatcher });
    counter.actions.add(1);
    await ui.row(1);
    const errors = [];
    addEventListener("error", ({ message }) => errors.push(message), { once: true });
    ui.panel.remove();
    ui.one(".list").dispatchEvent(new Event("scroll"));
    expect(errors).to.eql([]);
  });

  it("still follows the newest cycle after being hidden", async () => {
    const { dispatcher, counter } = createApp();
    const ui = mount({ dispatcher });
    const frames = async () => {
      for (let count = 0; count < 4; count++) await new Promise(requestAnimationFrame);
    };
    for (const [round, hidden] of [false, true, false].entries()) {
      ui.panel.hidden = hidden;
      await frames();
      for (let count = 0; count < 100; count++) counter.actions.add(1);
      await until(() => ui.details().includes(`#${round + 1}00`));
      await frames();
    }
    expect(ui.ids().at(-1)).to.equal(300);
  });

  it("can be defined twice", async () => {
    const defined = customElements.get("lumen-devtools");
    await import("../dist/define.js?again");
    expect(customElements.get("lumen-devtools")).to.equal(defined);
  });
});
