import { expect } from "chai";
import { addSaving, cardsOf, cleanUpAfterEach, createApp, mount, textOf } from "./setup.js";

cleanUpAfterEach();

const load = async (version) => (await fetch(new URL(`fixtures/trace-v${version}.json`, import.meta.url))).text();
const fixture = await load(4);

function setup() {
  const app = createApp();
  return { ...app, ui: mount({ dispatcher: app.dispatcher }) };
}

/** The changes between two states, as they show from a file that has only their captures. */
async function changesInVersion1(before, after) {
  const { box, ui } = setup();
  box.actions.put(before);
  box.actions.put(after);
  await ui.row(2);
  const trace = JSON.parse(await ui.exportTrace());
  for (const { stores } of trace.cycles) delete stores[0].diff;
  expect(await ui.importTrace(JSON.stringify({ ...trace, version: 1, checksum: undefined }))).to.equal("");
  return ui.changes();
}

describe("a trace without diffs", () => {
  const MAYBE_MORE = "Too much to compare: there may be more changes.";

  for (const [version, id, changes] of [
    [1, 4, Array(3).fill("done false → true")],
    [2, 2, ["count 5 → 8", "state 10 → 6", "[0] + 4", 'state null → "thé 🍵"']],
    [3, 6, ['[0] + "Saved"']],
  ]) {
    it(`of version ${version} shows its changes`, async () => {
      const ui = mount();
      expect(await ui.importTrace(await load(version))).to.equal("");
      await ui.select(id);
      expect(ui.changes()).to.eql(changes);
    });
  }

  it("has items matched by id, and fields of instances compared", async () => {
    const [one, two, three] = cardsOf(3);
    const point = (x) => Object.assign(new (class Point {})(), { x });
    const before = { cards: [one, two, three], at: point(1), alike: new Set([{}]) };
    const after = { cards: [three, one, { ...two, title: "New" }], at: point(2), alike: new Set([{}, {}]) };
    expect(await changesInVersion1(before, after)).to.eql([
      'cards[0, id: "c2"] moved from 2 to 0',
      'cards[2, id: "c1"].title "Old" → "New"',
      "at.x 1 → 2",
      "alike[1] + {}",
    ]);
  });

  for (const [limit, fields] of [
    ["entries", {}],
    ["values", { tags: Array(20).fill(0) }],
  ]) {
    it(`makes up no change where the capture ran out of ${limit}`, async () => {
      const cards = cardsOf(2500).map((card) => ({ ...card, ...structuredClone(fields) }));
      const longer = [{ id: 7 }, ...cards];
      expect(await changesInVersion1(cards, longer)).to.eql(["[0, id: 7] + { id: 7 }", MAYBE_MORE]);
      expect(await changesInVersion1(longer, cards)).to.eql(["[0, id: 7] − { id: 7 }", MAYBE_MORE]);
      expect(await changesInVersion1(cards, cards.with(-1, 0))).to.eql([MAYBE_MORE]);
    });
  }
});

describe("a trace of version 4", () => {
  it("opens with its diffs and take-backs, and is written back as it was", async () => {
    const ui = mount();
    expect(await ui.importTrace(fixture)).to.equal("");
    expect(textOf(await ui.row(2))).to.include("taken back by #3");
    await ui.select(2);
    expect(ui.changes()).to.eql([
      'cards[0, id: "c2"] moved from 2 to 0',
      'cards[0, id: "c2"].title "Old" → "Thé 🍵"',
      'cards[1, id: "c1"] − { id: "c1", title: "Old" }',
    ]);
    expect(await ui.exportTrace()).to.equal(fixture);
  });

  it("is written only for a diff that the states do not give, or for a take-back", async () => {
    for (const [version, run] of [
      [1, ({ box }) => [cardsOf(3), cardsOf(3).reverse()].forEach((cards) => box.actions.put(cards))],
      [4, ({ box }) => box.actions.put(cardsOf(2500))],
      [4, (app) => addSaving(app)(() => app.counter.actions.add(1))()],
    ]) {
      const app = setup();
      await run(app);
      expect(JSON.parse(await app.ui.exportTrace()).version).to.equal(version);
    }
  });

  it("is refused with the place if it is damaged", async () => {
    const ui = mount();
    const diff = ({ cycles }) => cycles[1].stores[0].diff;
    const refused = [
      [(trace) => (trace.version = 3), "version should be 4, as the file holds a diff"],
      [({ cycles }) => (cycles[1].stores[0].diff = []), "cycles[1].stores[0].diff should be an object"],
      [(trace) => (diff(trace).changes = Array(101).fill({})), "diff.changes should be a list of at most 100"],
      [(trace) => (diff(trace).omitted = -1), "diff.omitted should be a number"],
      [(trace) => Object.assign(diff(trace), { changes: [], omitted: 1 }), "diff.omitted should be 0"],
      [(trace) => delete diff(trace).partial, "diff.partial should be true or false"],
      [(trace) => (diff(trace).changes[0].path = "a".repeat(401)), "changes[0].path should be text of at most 400"],
      [(trace) => (diff(trace).changes[0].move.to = 0.5), "changes[0].move.to should be a whole number"],
      [(trace) => (diff(trace).changes[0].move.item = 1), "changes[0].move.item should be text"],
      [(trace) => (diff(trace).changes[0].after = "1"), "changes[0].move should be absent"],
      [(trace) => delete diff(trace).changes[0].move, "changes[0].after should be there"],
      [(trace) => (diff(trace).changes[1].before = null), "changes[1].before should be text"],
      [(trace) => (diff(trace).changes[1].after = "1"), "checksum does not match"],
      [({ cycles }) => (cycles[1].takesBack = [1]), "cycles[1].takesBack should be absent"],
      ...[[], [3], [0], ["2"], [1.5]].map((ids) => [
        ({ cycles }) => (cycles[2].takesBack = ids),
        "cycles[2].takesBack should be the ids of earlier cycles",
      ]),
      [({ cycles }) => (cycles[2].takesBack = [1]), "checksum does not match"],
    ];
    for (const [change, cause] of refused) {
      const trace = JSON.parse(fixture);
      change(trace);
      expect(await ui.importTrace(JSON.stringify(trace))).to.include(cause);
    }
  });
});
