import { expect } from "chai";
import { Collection, transaction } from "lumenflux";
import { cleanUpAfterEach, createApp, describeEverywhere, mount, textOf } from "./setup.js";

cleanUpAfterEach();

const fixture = await (await fetch(new URL("fixtures/trace-v6.json", import.meta.url))).text();

const LookAlike = class Collection extends Map {};

function setup() {
  const app = createApp();
  return { ...app, ui: mount({ dispatcher: app.dispatcher }) };
}

/** The state of `box` after this cycle of a trace, on a dispatcher that has not run it. */
async function stateIn(trace, id) {
  const { box, ui } = setup();
  expect(await ui.importTrace(trace)).to.equal("");
  await ui.scrub(id);
  return box.getSnapshot();
}

describe("a trace of version 6", () => {
  it("opens with its Collections and its Maps, and is written back as it was", async () => {
    const { cards, other } = await stateIn(fixture, 1);
    expect(cards).to.be.instanceOf(Collection);
    expect([...cards]).to.eql([
      [1, { title: "Tea" }],
      ["b", { title: "Rice" }],
    ]);
    expect(other).to.eql(new Map([...cards]));
    const { ui } = setup();
    await ui.importTrace(fixture);
    expect(await ui.exportTrace()).to.equal(fixture);
  });

  const cards = new Collection([[1, "tea"]]);
  for (const [where, run] of Object.entries({
    "a state": ({ dispatcher }) => dispatcher.restore({ box: { deep: [cards] } }),
    "a payload": ({ counter }) => counter.actions.hold(Object.assign(Promise.resolve(), { cards })),
    "an error": ({ counter }) => counter.actions.fail(new Error("No", { cause: cards })),
    "a step": ({ box }) => transaction(() => [cards, null].forEach((value) => box.actions.put(value))),
  })) {
    it(`is written for a Collection in ${where}`, async () => {
      const app = setup();
      await run(app);
      await app.ui.row(1);
      expect(JSON.parse(await app.ui.exportTrace()).version).to.equal(6);
    });
  }

  it("is refused with the place if a mark is wrong", async () => {
    const { ui } = setup();
    const marked = ({ values }) => values.find(({ collection }) => collection);
    for (const [change, cause] of [
      [(trace) => (trace.version = 5), "version should be 6, as the file holds a Collection"],
      [(trace) => (marked(trace).collection = "yes"), "collection should be one of true"],
      [(trace) => (marked(trace).kind = "set"), "collection should be absent, as the kind is not map"],
      [(trace) => delete marked(trace).collection, "checksum does not match"],
    ]) {
      const trace = JSON.parse(fixture);
      change(trace);
      expect(await ui.importTrace(JSON.stringify(trace))).to.include(cause);
    }
  });
});

describe("a Map whose class is called Collection", () => {
  for (const key of ["a", { id: 1 }]) {
    it(`comes back from a trace of version 1 as a Map, with a key of type ${typeof key}`, async () => {
      const { box, ui } = setup();
      box.actions.put(new LookAlike([[key, "tea"]]));
      const trace = await ui.exportTrace();
      expect(JSON.parse(trace).version).to.equal(1);
      expect(await stateIn(trace, 1)).to.eql(new Map([[key, "tea"]]));
    });
  }
});

describeEverywhere("a Collection", (setup) => {
  it("is still one in the trace that the panel exports", async () => {
    const { box, look } = setup();
    box.actions.put(new Collection([[1, "tea"]]));
    const ui = await look(1);
    expect(textOf(await ui.row(1))).to.include("Collection(1)");
    expect((await stateIn(await ui.exportTrace(), 1)).with(2, "rice").ids).to.eql([1, 2]);
  });
});
