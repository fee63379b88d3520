import { expect } from "chai";
import { Collection } from "lumenflux";
import { effect } from "lumenflux/effects";
import { captureWarnings, setup } from "./setup.js";

const cards = ["a", "b"].map((id) => ({ id, title: "Old", done: false }));

function shop() {
  const { dispatcher, registerStore } = setup();
  const changing = (change) =>
    function (payload) {
      this.nextState(change(this.getState(), payload), true);
    };
  const store = registerStore({
    id: "shop",
    init: () => ({ count: 0, nextId: 1, at: 0, cards: new Collection(cards.map((card) => [card.id, card])) }),
    actions: {
      like: changing(({ count }) => ({ count: count + 1 })),
      pay: changing(({ count }, { item }) => ({ count: count - item.price })),
      set: changing((_, count) => ({ count })),
      number: changing(({ nextId }) => ({ nextId: nextId + 1 })),
      touch: changing(({ at }) => ({ at: (at || 1.7e12) + 1 })),
      finish: changing(({ cards }, id) => ({ cards: cards.update(id, (card) => ({ ...card, done: true })) })),
      edit: changing(({ cards }, part) => ({ cards: cards.update(part.id, (card) => ({ ...card, ...part })) })),
      put: changing(({ cards }, card) => ({ cards: cards.with(card.id, card) })),
      remove: changing(({ cards }, id) => ({ cards: cards.without(id) })),
      removed: changing(({ cards }, { id }) => ({ cards: cards.without(id) })),
    },
  });
  const save = effect(({ answer }) => answer, {
    dispatcher,
    id: "save",
    concurrency: "parallel",
    optimistic: ({ send }) => send(),
    onError() {},
  });
  /** Makes an optimistic change, and gives the function that has it refused. */
  function propose(send) {
    let refuse;
    const call = save({ send, answer: new Promise((_, reject) => (refuse = reject)) });
    return () => (refuse(new Error("Refused")), call.catch(() => {}));
  }
  return { ...store.actions, store, propose };
}

/** The state after the first has been refused, with the later ones in between. */
async function afterRefusal(first, ...later) {
  const app = shop();
  const refuse = app.propose(() => first(app));
  for (const send of later) await send(app);
  await refuse();
  return app.store.getState();
}

const like = (app) => app.like();

describe("a refused number that a later change has counted on from", () => {
  const warnings = captureWarnings();
  const pay = (price) => (app) => app.pay({ item: { price } });

  for (const [name, [count, ...changes]] of Object.entries({
    "by 1": [2, like, like],
    "by 1, optimistically": [2, like, (app) => app.propose(app.like)],
    "by an amount in the payload": [-0.1 - 0.2, pay(0.1), pay(0.2)],
    "many times": [31, ...Array(31).fill(like)],
  })) {
    it(`stays, with a warning: ${name}`, async () => {
      expect((await afterRefusal(...changes)).count).to.equal(count);
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.match(/\(kept-amount\): Store "shop" .* refused "save" in state\.count, .* derive/);
    });
  }

  for (const [name, [state, ...changes]] of Object.entries({
    "nothing has come since": [{ count: 0 }, like],
    "the later value was given": [{ count: 2 }, like, (app) => app.set(2)],
    "the server has had the last word": [{ count: 7 }, like, like, (app) => app.set(7)],
    "the later change was refused first": [{ count: 0 }, like, (app) => app.propose(app.like)()],
    "it counts ids": [{ nextId: 3 }, (app) => app.number(), (app) => app.number()],
    "it is a time": [{ at: 1.7e12 + 2 }, (app) => app.touch(), (app) => app.touch()],
  })) {
    it(`gets no warning if ${name}`, async () => {
      expect(await afterRefusal(...changes)).to.include(state);
      expect(warnings).to.eql([]);
    });
  }
});

describe("a refused value that a later change has written again", () => {
  const warnings = captureWarnings();
  const finish = (app) => app.finish("a");
  const edit = (part) => (app) => app.edit(part);
  const added = { id: "c", title: "New", done: false };

  for (const [name, [path, ...changes]] of Object.entries({
    "the same action": ["a.done", finish, finish],
    "a flag in a push": ["a.done", finish, edit({ id: "a", done: true })],
    "a whole record": ["a.title", edit({ id: "a", title: "New" }), (app) => app.put({ ...cards[0], title: "New" })],
    "an addition": ["c", (app) => app.put(added), edit({ ...added })],
    "a removal": ["a", (app) => app.remove("a"), (app) => app.removed({ id: "a" })],
  })) {
    it(`goes back, with a warning: ${name}`, async () => {
      expect((await afterRefusal(...changes)).cards.values()).to.eql(cards);
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.include(`(unseen-write): Store "shop" has had state.cards.${path} taken back`);
    });
  }

  for (const [name, [done, ...later]] of Object.entries({
    "it is an optimistic repeat, which stands": [true, (app) => app.propose(() => finish(app))],
    "it is about another record": [false, (app) => app.finish("b"), edit({ id: "b", done: true })],
    "it is about another field": [false, edit({ id: "a", title: "Old" })],
    "it only carries the value along": [false, edit({ id: "a", title: "New", done: true })],
    "it was refused too": [false, (app) => app.propose(() => app.edit({ id: "a", done: true }))()],
  })) {
    it(`gets no warning if ${name}`, async () => {
      expect((await afterRefusal(finish, ...later)).cards.get("a").done).to.equal(done);
      expect(warnings).to.eql([]);
    });
  }
});
