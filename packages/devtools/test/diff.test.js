import { expect } from "chai";
import { Collection } from "lumenflux";
import { cardsOf, cleanUpAfterEach, describeEverywhere, textOf, until } from "./setup.js";

cleanUpAfterEach();

const renamed = (cards) => cards.with(-1, { ...cards.at(-1), title: "New" });
const entriesOf = (cards) => cards.map((card) => [card.id, card]);
const many = cardsOf(100_000);

const COLLECTIONS = [
  ["2,500 in an array", cardsOf(2500), (cards) => cards, '[2499, id: "c2499"]'],
  ["100,000 in an array", many, (cards) => cards, '[99999, id: "c99999"]'],
  ["100,000 in an object", many, (cards) => Object.fromEntries(entriesOf(cards)), ".c99999"],
  ["100,000 in a Map", many, (cards) => new Map(entriesOf(cards)), '["c99999"]'],
  ["10,000 in a Collection", cardsOf(10_000), (cards) => new Collection(entriesOf(cards)), '["c9999"]'],
  ["100,000 in a Set", many, (cards) => new Set(cards), '[99999, id: "c99999"]'],
];

class Shelf {
  #secret;
  constructor(fields, secret) {
    Object.assign(this, fields);
    this.#secret = secret;
  }
  reveal() {
    return this.#secret;
  }
}

const endless = () => ({
  get left() {
    return endless();
  },
  get right() {
    return endless();
  },
});

function circle(fields) {
  const root = { ...fields };
  return Object.assign(root, { child: { parent: root } });
}

const nested = (depth, value) => Array.from({ length: depth }).reduce((next) => ({ next }), value);
const withBadGetter = (fields) => Object.defineProperty(fields, "bad", { enumerable: true, get: () => BigInt("x") });

describeEverywhere("a diff", (setup) => {
  /** The panel, at the cycle that went from one state to the other. */
  function change(before, after) {
    const { box, look } = setup();
    box.actions.put(before);
    box.actions.put(after);
    return look(2);
  }
  const changesOf = async (before, after) => (await change(before, after)).changes();
  const LAST = 'cards[99999, id: "c99999"].title "Old" → "New"';

  for (const [name, cards, collect, step] of COLLECTIONS) {
    it(`has the exact path to the last card of ${name}`, async () => {
      const ui = await change({ cards: collect(cards) }, { cards: collect(renamed(cards)) });
      expect(ui.changes()).to.eql([`cards${step}.title "Old" → "New"`]);
      expect(textOf(await ui.row(2))).to.include(`box.cards${step}.title "Old" → "New"`);
    });
  }

  it("tells an edit in a Collection from an addition and a removal", async () => {
    const cards = new Collection(Object.entries({ a: 1, b: 2 }));
    const changes = await changesOf(cards, cards.with("a", 5).without("b").with(7, 3));
    expect(changes.map((line) => line.split(" ")[0])).to.eql(['["a"]', "[7]", '["b"]']);
    expect(changes[0]).to.equal('["a"] 1 → 5');
  });

  it("has a change beside a big collection", async () => {
    const [before, after] = ["", "tea"].map((text) => ({ cards: many, filter: { text } }));
    expect(await changesOf(before, after)).to.eql(['filter.text "" → "tea"']);
  });

  it("comes to every row of a run of large changes", async () => {
    const { box, look } = setup();
    for (let count = 1; count <= 6; count++) box.actions.put(many.with(-1, { id: "last", count }));
    const ui = await look(6);
    await until(() => !ui.rows().some((row) => textOf(row).includes("comparing…")));
    for (let id = 2; id <= 6; id++) expect(textOf(await ui.row(id))).to.include(`.count ${id - 1} → ${id}`);
  });

  it("tells inserts, removals, moves and edits apart", async () => {
    const moved = { ...many.at(-1), title: "New" };
    const after = [moved, ...many.slice(0, -1).toSpliced(70_000, 1).toSpliced(50_000, 0, { id: 7 })];
    expect(await changesOf(many, after)).to.eql([
      '[0, id: "c99999"] moved from 99999 to 0',
      '[0, id: "c99999"].title "Old" → "New"',
      "[50001, id: 7] + { id: 7 }",
      '[70000, id: "c70000"] − { id: "c70000", title: "Old" }',
    ]);
  });

  it("says what has moved where it has no id", async () => {
    expect(await changesOf(["a", "b", "c"], ["c", "a", "b"])).to.eql(['[0] "c" moved from 2 to 0']);
  });

  it("matches items by reference before it does by their looks", async () => {
    const [one, other] = [{ done: false }, { done: false }];
    expect(await changesOf([one, other], [other])).to.eql(["[0] − { done: false }"]);
  });

  it("shows two long texts from where they part", async () => {
    const [before, after] = ["end", "and"].map((word) => `${"a".repeat(20_000)} the very ${word}`);
    expect(await changesOf(before, after)).to.eql(['state "…aa the very end" → "…aa the very and"']);
  });

  it("is cut off with a count if it is huge", async () => {
    const changes = await changesOf(
      many,
      many.map((card) => ({ ...card, title: "New" })),
    );
    expect(changes).to.have.length(101);
    expect(changes.at(-1)).to.equal("Cut off: these are the first 100 of 100,000 changes.");
  });

  it("knows a large copy from a change", async () => {
    const ui = await change(many, [...many]);
    expect(textOf(await ui.row(2))).to.include("box replaced, with the same content");
    expect(ui.details()).to.include("A new state with the same content.");
  });

  for (const [name, wrap] of [
    ["a class instance", (fields) => new Shelf(fields)],
    ["a circle", circle],
    ["an object with a getter that throws", withBadGetter],
  ]) {
    it(`goes on through ${name}`, async () => {
      expect(await changesOf(wrap({ cards: many }), wrap({ cards: renamed(many) }))).to.eql([LAST]);
    });
  }

  it("shows an instance as replaced if it cannot see why", async () => {
    expect(await changesOf(new Shelf({}, 1), new Shelf({}, 2))).to.eql(["state Shelf {} → Shelf {}"]);
  });

  it("reaches deeper than the state's tree", async () => {
    expect(await changesOf(nested(60, 1), nested(60, 2))).to.eql([`${Array(60).fill("next").join(".")} 1 → 2`]);
  });

  it("stops in a very deep branch, and goes on beside it", async () => {
    const [deep, beside] = await changesOf(
      { deep: nested(50_000, 1), cards: many },
      { deep: nested(50_000, 2), cards: renamed(many) },
    );
    expect(deep).to.match(/^deep\.next\.next.+….+\.next \{ next: .+ → \{ next: /);
    expect(beside).to.equal(LAST);
  });

  it("ends in a state that does not", async () => {
    expect((await changesOf(endless(), endless())).at(-1)).to.include("Cut off");
  });

  it("takes an array of billions and a revoked proxy as replaced", async () => {
    const state = (count) => {
      const { proxy, revoke } = Proxy.revocable({}, {});
      revoke();
      return { sparse: new Array(2 ** 32 - 1), proxy, count };
    };
    const changes = await changesOf(state(1), state(2));
    expect(changes.map((line) => line.split(" ")[0])).to.eql(["sparse", "proxy", "count"]);
  });

  it("has what was changed in place beside the rest, and nothing of a later cycle", async () => {
    const { box, look } = setup();
    const tags = [];
    box.actions.put({ count: 0 });
    box.actions.put({ count: 0, tags });
    tags.push("a");
    box.actions.put({ count: 1, tags });
    expect((await look(3)).changes()).to.eql(["count 0 → 1", 'tags[0] + "a"']);
    expect((await look(2)).changes()).to.eql(["tags + []"]);
  });

  it("stays when the states are too large to send", async () => {
    const texts = (name) => Array.from({ length: 190 }, (_, index) => `${name}${index}`.padEnd(10_000));
    const { dispatcher, look } = setup();
    await dispatcher.restore({ box: texts("a"), counter: { count: 0, texts: texts("b") } });
    await dispatcher.restore({ box: texts("c"), counter: { count: 1, texts: texts("b") } });
    expect((await look(2)).changes()).to.include("count 0 → 1");
  });
});
