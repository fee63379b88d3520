import { expect } from "chai";
import { Collection, transaction } from "lumenflux";
import { cardsOf, cleanUpAfterEach, createApp, describeEverywhere, mount, textOf, until } from "./setup.js";

cleanUpAfterEach();

/** The ids of the rows, once the search has ended. */
async function find(ui, query) {
  await ui.filter(query);
  await until(() => !ui.status().includes("Searching"));
  return ui.ids();
}

/** A store whose action `finishLast` changes a record that its payload does not name. */
const addCards = ({ registerStore }, first, finishLast) =>
  registerStore({
    id: "cards",
    init: () => first,
    actions: {
      finishLast() {
        this.nextState(finishLast(this.getState()));
      },
    },
  });

describeEverywhere("the filter", (setup) => {
  it("finds an id anywhere in a payload, or in that of a step", async () => {
    const { counter, look } = setup();
    const send = (payload) => counter.actions.hold(Object.assign(Promise.resolve(), { payload }));
    const deep = { note: "x".repeat(500), moves: [{ card: { id: "Card-7" } }] };
    for (const payload of ["card-7", deep, { "card-7": true }, new Map([["card-7", 1]]), "card-8", 4711]) send(payload);
    transaction(() => ["card-9", "card-7"].forEach(send));
    const ui = await look(7);
    expect(await find(ui, "CARD-7")).to.eql([1, 2, 3, 4, 7]);
    expect(await find(ui, "4711")).to.eql([6]);
    expect(await find(ui, "card-7 card-9")).to.eql([7]);
    expect(await find(ui, "hold -card-7")).to.eql([5, 6]);
  });

  const records = [{ id: "card-6" }, { id: "card-7" }];
  const entries = records.map((record) => [record.id, record]);
  const done = { id: "card-7", done: true };
  for (const [container, [first, finishLast]] of Object.entries({
    "an array": [records, (cards) => cards.with(1, done)],
    "an object": [Object.fromEntries(entries), (cards) => ({ ...cards, "card-7": done })],
    "a Map": [new Map(entries), (cards) => new Map(cards).set("card-7", done)],
    "a Collection": [new Collection(entries), (cards) => cards.with("card-7", done)],
  })) {
    it(`finds a changed record of ${container} by its id, and not one that stayed as it was`, async () => {
      const app = setup();
      addCards(app, first, finishLast).actions.finishLast();
      app.counter.actions.add(1);
      const ui = await app.look(2);
      expect(await find(ui, "card-7")).to.eql([1]);
      expect(await find(ui, "card-6")).to.eql([]);
    });
  }

  it("finds the message of an error in a payload, and not its stack", async () => {
    const { box, look } = setup();
    box.actions.put(Object.assign(new Error("No card-7"), { stack: "at app.js:4711" }));
    const ui = await look(1);
    expect([await find(ui, "card-7"), await find(ui, "4711")]).to.eql([[1], []]);
  });

  it("does not take a payload for one of its own words", async () => {
    const { box, counter, look } = setup();
    box.actions.put({ status: "failed", transaction: "slow" });
    counter.actions.fail(new Error("No"));
    const ui = await look(2);
    expect(await find(ui, "failed")).to.eql([2]);
    expect(await find(ui, "-slow -transaction")).to.eql([1, 2]);
  });
});

describe("the filter, after a flood", () => {
  it("reads only a part of the log in one render, says so, and then finds every cycle", async () => {
    const { box, dispatcher } = createApp();
    const ui = mount({ dispatcher });
    const read = new Set();
    for (let count = 0; count < 1000; count++) {
      const card = {
        id: count % 400 ? `c${count}` : "wanted",
        get title() {
          return (read.add(count), "New");
        },
      };
      box.actions.put([card, ...cardsOf(200)]);
    }
    await ui.row(1000);
    await ui.filter("wanted");
    expect(read.size).to.be.below(1000);
    expect(ui.status()).to.include("Searching");
    expect(textOf(ui.one(".empty"))).not.to.include("No cycle matches");
    await until(() => !ui.status());
    expect(ui.ids()).to.eql([1, 2, 401, 402, 801, 802]);
  });
});
