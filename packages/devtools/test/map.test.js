import { expect } from "chai";
import { BaseStore, transaction } from "lumenflux";
import { describeMaps, isOutlined, openMap, settlesOn } from "./map-setup.js";
import { cleanUpAfterEach, createApp, press, textOf, until } from "./setup.js";
import { createOffice, createView } from "./shop.js";

cleanUpAfterEach();

const TEA = [
  "action add, in this cycle",
  "element <cart-row> ×2, updated",
  "element <cart-toast>, updated",
  "element <cart-total>, updated",
  "event Added of cart, in this cycle",
  "event All of cart, in this cycle",
  "event All of totals, in this cycle",
  "store cart, in this cycle",
  "store stock, in this cycle",
  "store totals, in this cycle",
];

describeMaps("the map", (start) => {
  it("shows the wiring and every state before any action, and learns of a wait when it happens", async () => {
    const { ui, cart } = start();
    const map = await openMap(ui);
    await map.click("As text");
    await settlesOn(map.text, {
      cart: ["Handles add, empty.", "Fires Added to <cart-toast>.", "Fires Emptied.", "Fires All to <cart-row> ×2."],
      stock: ["Follows add as reserve."],
      totals: ["Handles add.", "Fires All to <cart-total>."],
    });
    expect(map.states()).to.equal("State now cart: { tea: 0, rice: 0 } stock: 10 totals: 0");
    cart.actions.add("tea");
    await settlesOn(() => map.text().totals, ["Handles add*.", "Waits for cart*.", "Fires All* to <cart-total>*."]);
    await settlesOn(map.states, "State now cart: { tea: 1, rice: 0 } stock: 9 totals: 4");
  });

  it("lights the path of the newest cycle, or of the one that was chosen", async () => {
    const { ui, cart } = start();
    cart.actions.add("tea");
    cart.actions.empty();
    await ui.row(2);
    await ui.select(1);
    const map = await openMap(ui);
    await settlesOn(map.lit, TEA);
    expect(map.caption()).to.equal("#1 add → cart, stock, totals → <cart-row> (1 of 2), <cart-toast>, <cart-total>");
    const litEdges = () => map.all(".edges .lit path").map((path) => path.getAttribute("class"));
    expect(litEdges().sort()).to.eql(["follows", ...Array(8).fill("leads"), "waits"]);

    await map.click("Later cycle");
    expect(map.caption()).to.equal("#2 empty → cart → <cart-row> (1 of 2)");
    cart.actions.empty();
    await settlesOn(map.lit, [
      "action empty, in this cycle",
      "event All of cart, in this cycle",
      "event Emptied of cart, in this cycle",
      "store cart, in this cycle",
    ]);
  });

  it("shows a rollback, with the store that caused it and no event", async () => {
    const { ui, cart } = start();
    const map = await openMap(ui);
    cart.actions.add("gold");
    await settlesOn(map.lit, [
      "action add, rolled back",
      "store cart, rolled back",
      "store stock, failed",
      "store totals, rolled back",
    ]);
    expect(map.caption()).to.equal("#1 add rolled back → cart, stock, totals: stock failed");
    expect(map.all(".node.store").map(textOf).sort()).to.eql(["↩ cart", "↩ totals", "✕ stock"]);
  });

  it("lights each step of a transaction that ran, and no action for a restore", async () => {
    const { ui, dispatcher, counter, box } = start(createApp);
    const map = await openMap(ui);
    const steps = () => [counter.actions.add(1), counter.actions.fail(new Error("No")), box.actions.put(1)];
    transaction(steps).catch(() => {});
    await settlesOn(map.lit, ["action add, rolled back", "action fail, rolled back", "store counter, failed"]);
    dispatcher.restore({ box: 2 });
    await settlesOn(map.lit, ["store box, in this cycle"]);
  });

  it("follows stores, elements and callbacks as they come and go, with no cycle to tell it", async () => {
    const { ui, registerStore, cart, page } = start();
    const map = await openMap(ui);
    await map.node("element <cart-row> ×2");
    const late = registerStore({ id: "late", init: () => new Promise(() => {}), actions: {} });
    page.append(createView("cart-row", [cart], [late]));
    const subscription = cart.subscribeTo.Emptied(() => {});
    await map.node("element <cart-row> ×3");
    await map.node("1 callback of cart");
    expect(map.states()).to.include("late: [No state: init is pending or has failed]");
    subscription.off();
    late.unregister();
    page.replaceChildren();
    await until(() => !map.nodes().some((label) => /late|callback|element/.test(label)));
  });

  it("keeps what only the log still knows, marked as gone", async () => {
    const { ui, cart, stock, page } = start();
    await cart.dispatch("add", "tea");
    stock.unregister();
    page.querySelector("cart-toast").remove();
    const map = await openMap(ui);
    await settlesOn(
      () => map.nodes().filter((label) => label.endsWith("gone")),
      ["element <cart-toast>, updated, gone", "store stock, in this cycle, gone"],
    );
  });

  it("draws a class store, its dispatchHandler, and a state that it changes in place", async () => {
    const { ui, dispatcher } = start(createApp);
    class Audit extends BaseStore {
      initState() {
        this.nextState({ seen: 0 });
      }
      dispatchHandler() {
        this.getState().seen++;
        return "Seen";
      }
    }
    dispatcher.registerStore(new Audit(), "audit");
    const map = await openMap(ui);
    await map.click("As text");
    await settlesOn(() => map.text().audit, ["Handles any other action."]);
    dispatcher.dispatch({ type: "stray" });
    await settlesOn(() => map.text().audit, ["Handles any other action*.", "Fires Seen*."]);
    expect(textOf(map.one(".as-text"))).to.include("No store has a handler of its own for stray");
    await until(() => map.states().includes("audit: { seen: 1 }"));
  });

  it("outlines the chosen elements, new ones too, until the choice or the map ends", async () => {
    const { ui, cart, page } = start();
    const map = await openMap(ui);
    const outlined = () => [...page.querySelectorAll("*")].filter(isOutlined).map(({ localName }) => localName);
    const markup = page.innerHTML;
    (await map.node("element <cart-row>")).click();
    await settlesOn(outlined, ["cart-row", "cart-row"]);
    expect(page.innerHTML).to.equal(markup);
    expect(map.nodes()).to.eql([
      "action add",
      "action empty",
      "element <cart-row> ×2",
      "event All of cart",
      "store cart",
    ]);
    page.append(createView("cart-row", [cart]));
    await settlesOn(outlined, ["cart-row", "cart-row", "cart-row"]);

    const ends = [
      async () => press(await map.node("store"), "Escape"),
      () => map.click("Show everything"),
      () => map.click("Log"),
      () => map.panel.remove(),
    ];
    for (const end of ends) {
      await map.click("Map");
      await map.show("<cart-total>");
      await settlesOn(outlined, ["cart-total"]);
      await end();
      await settlesOn(outlined, []);
    }
  });

  it("folds 30 stores to what connects them, with no node over another, and opens any part", async () => {
    const { ui, dispatcher } = start(createOffice);
    const map = await openMap(ui);
    dispatcher.dispatch({ type: "moveCard" });
    await until(() => map.all(".node.store").length === 30 && map.lit().length);
    const actions = map.all(".node.action").map(textOf).sort().join(" ");
    expect(actions).to.equal("addCard addComment assignCard endSprint invite moveCard removeCard signOut");
    expect(map.all(".node.event")).to.eql([]);
    expect(map.lit()).to.include("element <task-card> ×24, updated");
    const boxes = map.all(".node").map((node) => node.getBoundingClientRect());
    const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    expect(boxes.filter((one) => boxes.some((other) => overlap(one, other)))).to.eql([]);
    expect(
      map
        .all(".node")
        .filter((node) => node.scrollWidth > node.clientWidth)
        .map(textOf),
    ).to.eql([]);

    await map.show("uploads");
    expect(map.all(".node").map(textOf).sort().join(" ")).to.equal(
      "<upload-tray> All Finished cancelUpload progress startUpload uploads",
    );
    expect(map.states()).to.match(/^State now uploads:/);
    await map.show("This cycle");
    expect(map.nodes()).to.eql(map.lit());
    expect(map.all(".node.store").map(textOf).sort()).to.eql(["activity", "cards", "columns", "reports"]);
  });

  it("shows names as text, whatever they are", async () => {
    const { ui, registerStore } = start(createApp);
    const names = ["__proto__", "constructor", "<img src=x>", ""];
    for (const id of names) registerStore({ id, init: () => 0, actions: { [id]() {} } });
    const map = await openMap(ui);
    await map.node("store __proto__");
    expect(map.nodes()).to.include.members(["action <img src=x>", "store constructor", 'store ""']);
    expect(map.one("img")).to.equal(undefined);
  });
});
