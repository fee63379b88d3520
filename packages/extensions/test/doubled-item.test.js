import { expect } from "chai";
import { effect } from "lumenflux/effects";
import { createHistory } from "lumenflux/history";
import { app, captureWarnings } from "./setup.js";

const [card, other] = ["card", "other"].map((id) => ({ id, title: id }));

const takeBacks = {
  refusal({ store }, removed, push) {
    const save = effect(() => new Promise(() => {}), { optimistic: () => store.actions.set(removed) });
    save();
    push();
    save.abort();
  },
  undo({ store }, removed, push) {
    const history = createHistory([store]);
    store.actions.set(removed);
    push();
    history.undo();
  },
};

/** Each makes a state from the items of two collections, and names those. */
const shapes = {
  lists: [(a, b) => ({ a, b }), "state.a and state.b"],
  "lists of ids": [(a, b) => ({ a: a.map(({ id }) => id), b: b.map(({ id }) => id) }), "state.a and state.b"],
  "Maps by id": [
    (...lists) => lists.map((list, id) => ({ id, cards: new Map(list.map((item) => [item.id, item])) })),
    "state.0.cards and state.1.cards",
  ],
  "a list that is new": [(a, b) => ({ a, ...(b.length && { b }) }), "state.a and state.b"],
  "a list that was removed whole": [(a, b) => ({ ...(a.length && { a }), b }), "state.a and state.b"],
};

for (const [way, takeBack] of Object.entries(takeBacks)) {
  describe(`a removal that is taken back by ${way}, after a push has added the item elsewhere`, () => {
    const warnings = captureWarnings();
    function outcome(first, removed, pushed) {
      const context = app(first);
      takeBack(context, removed, () => context.dispatcher.load(context.store, () => pushed));
      expect(context.errors).to.eql([]);
      return context.store.getState();
    }

    for (const [name, [shape, places]] of Object.entries(shapes)) {
      it(`keeps both and warns, in ${name}`, () => {
        const edited = { ...card, title: "edited" };
        expect(outcome(shape([card], []), shape([], []), shape([], [edited]))).to.eql(shape([card], [edited]));
        expect(warnings).to.have.length(1);
        expect(warnings[0])
          .to.match(/^Lumenflux \(doubled-item\)/)
          .and.include(`"card" in both ${places}:`);
      });
    }

    it("does not warn where the state shows that an item may have two places, or it has not", () => {
      outcome({ a: [card, other], b: [other] }, { a: [other], b: [other] }, { a: [other], b: [other, card] });
      outcome({ a: [card], b: [card] }, { a: [], b: [card] }, { a: [], b: [{ ...card, title: "edited" }] });
      outcome({ a: [card], chosen: null }, { a: [], chosen: null }, { a: [], chosen: card });
      outcome({ a: [card], b: [] }, { a: [], b: [] }, { a: [], b: [{ id: "card", name: "Another sort" }] });
      outcome({ a: [card], b: [] }, { a: [], b: [] }, { a: [], b: [other] });
      expect(warnings).to.eql([]);
    });
  });
}
