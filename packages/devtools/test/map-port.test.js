// The map, when the far side is older, larger than a message, or not to be trusted.
import { expect } from "chai";
import { connect, cycle, update } from "./far-side.js";
import { openMap, settlesOn } from "./map-setup.js";
import { attach, cleanUpAfterEach, createApp, mount, serve, textOf, until } from "./setup.js";
import { createShop } from "./shop.js";

cleanUpAfterEach();

const store = (id, fields) => ({ id, actions: [], events: [], elements: [], callbacks: [], ...fields });
const survey = (stores, states = []) => update([], [], { wiring: { stores, elements: [] }, states });
const numbers = (count) => [...Array(count).keys()];

describe("the map through a port", () => {
  it("is drawn from the log if the far side gives no survey", async () => {
    const { ui, answer } = connect();
    const run = { id: "a", handler: "ping", start: 0, duration: 0, waits: [], events: ["All", "Pong"], subscribers: 1 };
    await answer(update([cycle(1, { stores: [{ ...run, failed: false, replaced: true, before: 0, after: 0 }] })]));
    const map = await openMap(ui);
    expect(map.lit()).to.eql([
      "action ping, in this cycle",
      "event Pong of a, in this cycle",
      "store a, in this cycle",
    ]);
    expect(map.states()).to.equal("State as last logged a: 1");
  });

  it("sends surveys only when asked, and in them only the states that have changed", async () => {
    const { dispatcher, cart, page } = createShop();
    attach(page);
    const { port } = serve(dispatcher);
    const pull = () =>
      new Promise((resolve) => {
        port.onmessage = ({ data }) => resolve(JSON.parse(data));
        port.postMessage({ command: "pull" });
      });
    await cart.dispatch("add", "tea");
    expect(await pull()).to.have.all.keys("protocol", "cycles", "values");
    port.postMessage({ command: "watch", watch: {} });
    expect((await pull()).states.map(({ id }) => id)).to.have.members(["cart", "stock", "totals"]);
    cart.actions.empty();
    expect((await pull()).cycles).to.have.length(1);
    expect((await pull()).states.map(({ id }) => id)).to.eql(["cart"]);
  });

  it("starts anew with another port, keeps its part, and stays when the far side has gone", async () => {
    const map = await openMap(mount({ port: serve(createShop().dispatcher).port }));
    await map.show("stock");
    const { dispatcher, cart } = createShop();
    const { port, serving } = serve(dispatcher);
    await cart.dispatch("add", "tea");
    map.panel.port = port;
    await until(() => map.states().startsWith("State now stock: 9"));
    serving.off();
    await until(() => map.states().startsWith("State when last seen stock: 9"));
    expect(map.lit()).to.eql(["action add, in this cycle", "store stock, in this cycle"]);
  });

  it("shows the states that fit in a message, and says which do not", async () => {
    const { dispatcher, registerStore } = createApp();
    for (const id of "abc") {
      registerStore({ id, init: () => numbers(180).map((index) => `${id}${index}`.padEnd(10_000)), actions: {} });
    }
    const map = await openMap(mount({ port: serve(dispatcher).port }));
    await until(() => map.states().includes("counter: { count: 0 }"));
    expect(map.states().match(/Too large to send/g)).to.have.length(1);
  });

  it("refuses a bad survey whole, and keeps the one before", async () => {
    const { ui, answer } = connect();
    const map = await openMap(ui);
    await answer(survey([store("a")]));
    for (const [message, reason] of [
      [survey([store(5)]), "wiring.stores[0].id should be text"],
      [survey([store("b", { actions: [{ type: "x" }] })]), "actions[0].handler should be text"],
      [survey([store("b", { events: ["x".repeat(501)] })]), "at most 500 characters"],
      [survey([store("b", { elements: [{ name: "x", events: [], count: -1 }] })]), "count should be a number"],
      [survey([store("b")], [{ id: "b", state: 0, values: [] }]), "states[0].state should be the place"],
      [update([], [], { wiring: null }), "wiring should be an object"],
    ]) {
      await answer(message);
      expect(map.alert()).to.include(reason);
    }
    await settlesOn(map.nodes, ["store a"]);
  });

  it("gives a list in place of a picture that nobody could follow, and still draws a part", async () => {
    const { ui, answer } = connect();
    const map = await openMap(ui);
    await answer(survey(numbers(6000).map((index) => store(`s${index}`))));
    await until(() => map.one(".as-text"));
    expect(textOf(map.one(".legend"))).to.equal("Some of it is left out. It is too large to draw: choose a part.");
    await map.show("s4000");
    expect(map.nodes()).to.eql(["store s4000"]);
    expect(map.states()).to.match(/^State now s4000:/);
  });
});
