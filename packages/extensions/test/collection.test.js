// A Collection with each extension. test-node/changes.test.js has one in its random programs too.
import { expect } from "chai";
import { Collection, focus } from "lumenflux";
import { effect } from "lumenflux/effects";
import { createHistory } from "lumenflux/history";
import { app, collect, memoryStorage, reloaded, savedApp, stopSaving, textOf } from "./setup.js";

const cardsOf = (...ids) => new Collection(ids.map((id) => [id, { title: "", done: false }]));
const edit = (id, fields) => (cards) => cards.update(id, (card) => ({ ...card, ...fields }));
const frozen = (await (await fetch(new URL("fixtures/saved-format-2.txt", import.meta.url))).text()).trim();

describe("a Collection", () => {
  afterEach(stopSaving);

  function withHistory(first) {
    const context = app(first);
    const push = (change) => context.dispatcher.load(context.store, change);
    return { ...context, push, history: createHistory([context.store]) };
  }

  it("has an edit undone beside another's edit of the same record, and only that row hears", () => {
    const { store, history, push } = withHistory(cardsOf("a", "b"));
    const { ids } = store.getState();
    store.actions.update(edit("a", { title: "Mine" }));
    push(edit("a", { done: true }));
    const heard = ids.map((id) => collect(focus(store, id).subscribeTo.All));
    history.undo();
    expect(heard).to.eql([[{ title: "", done: true }], []]);
    expect(store.getState().ids).to.equal(ids);
  });

  it("gets a removed record back in its place", () => {
    const { store, history, push } = withHistory(cardsOf("a", "b", "c"));
    store.actions.update((cards) => cards.without("b"));
    push((cards) => cards.with("d", {}));
    history.undo();
    expect(store.getState().ids).to.eql(["a", "b", "c", "d"]);
  });

  it("loses only the refused change", () => {
    const { store } = app(cardsOf("a", "b"));
    const save = effect(() => new Promise(() => {}), { optimistic: store.actions.update });
    save((cards) => edit("a", { title: "Refused" })(cards).with("new", {}));
    store.actions.update((cards) => edit("a", { done: true })(cards).without("b"));
    save.abort();
    expect([...store.getState()]).to.eql([["a", { title: "", done: true }]]);
  });

  it("is saved as format 2, and the frozen text opens", async () => {
    const tags = ["green"];
    const inner = new Collection([[7, tags]]);
    const state = {
      cards: new Collection(Object.entries({ b: { at: new Date(0), tags }, a: inner })),
      none: cardsOf(),
    };
    expect(await textOf(state)).to.equal(frozen);
    const loaded = reloaded(memoryStorage({ k: frozen }), { cards: cardsOf("default") });
    expect(loaded).to.eql(state);
    expect([loaded.none instanceof Collection, loaded.cards.ids]).to.eql([true, ["b", "a"]]);
    expect(loaded.cards.get("a").get(7)).to.equal(loaded.cards.get("b").tags);
  });

  it("leaves a state without one in format 1, whatever its text says", async () => {
    expect(JSON.parse(await textOf(["Collection", '["Collection",1]'])).lumenflux).to.equal(1);
  });

  it("comes from an object by id through migrate", async () => {
    const storage = memoryStorage({ k: await textOf({ cards: { a: 1 } }) });
    const migrate = ({ cards }) => ({ cards: new Collection(Object.entries(cards)) });
    expect([...reloaded(storage, { cards: cardsOf() }, { version: 1, migrate }).cards]).to.eql([["a", 1]]);
  });

  for (const [name, items] of Object.entries({ "half a pair": '[3],"a"', "a bad id": "[3,3],null", "no list": "{}" })) {
    it(`keeps a saved text with ${name}, and reports it`, () => {
      const k = `{"lumenflux":2,"version":0,"removed":[],"state":[["Collection",1],[2],${items}]}`;
      const storage = memoryStorage({ k });
      const { store, errors } = savedApp(cardsOf("a"), { storage });
      expect([errors.map(({ error }) => error.code), store.getState().ids]).to.eql([["persist-corrupt"], ["a"]]);
      expect([...storage.texts.values()]).to.include(k);
    });
  }

  it("is not saved if it holds itself, as it could not be loaded", async () => {
    const cards = cardsOf("a");
    cards.get("a").all = cards;
    const { store, saving, errors } = savedApp(null, { storage: memoryStorage() });
    store.actions.set(cards);
    expect(await saving.flush()).to.equal(false);
    expect(errors[0].error.message).to.include("a Collection holds itself");
  });

  it("is saved if it has two places, or is held by what it holds", async () => {
    const storage = memoryStorage();
    const cards = cardsOf("a");
    const state = { cards, again: cards };
    cards.get("a").state = state;
    const { store, saving } = savedApp(null, { storage });
    store.actions.set(state);
    expect(await saving.flush()).to.equal(true);
    const loaded = savedApp(null, { storage }).store.getState();
    expect(loaded.again).to.equal(loaded.cards);
    expect(loaded.cards.get("a").state.cards).to.equal(loaded.cards);
  });

  it("keeps two tabs' changes to different records, and the objects of the rest", async () => {
    const storage = memoryStorage();
    const [here, there] = [0, 1].map(() => savedApp(cardsOf("a", "b", "c"), { storage, sync: true }));
    const untouched = here.store.getState().get("c");
    here.store.actions.update(edit("a", { title: "Here" }));
    there.store.actions.update((cards) => edit("b", { title: "There" })(cards).with("d", { title: "New" }));
    for (const { saving } of [there, here, there]) await saving.flush();
    for (const { store } of [here, there]) {
      expect(
        store
          .getState()
          .values()
          .map(({ title }) => title),
      ).to.eql(["Here", "There", "", "New"]);
    }
    expect(here.store.getState().get("c")).to.equal(untouched);
  });

  it("keeps a late write's change beside those that came while it waited", async () => {
    const { dispatcher, registerStore } = app();
    let late;
    const store = registerStore({
      init: () => cardsOf("a", "b"),
      actions: {
        begin() {
          late = () => this.nextState(edit("a", { title: "Late" })(this.getState()));
        },
        async slow() {
          await null;
          await null;
          this.nextState(edit("b", { title: "Slow" })(this.getState()));
        },
      },
    });
    store.actions.begin();
    store.actions.slow();
    late();
    await dispatcher.settled();
    expect(
      store
        .getState()
        .values()
        .map(({ title }) => title),
    ).to.eql(["Late", "Slow"]);
  });
});
