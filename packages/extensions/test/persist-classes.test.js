import { expect } from "chai";
import { persist } from "lumenflux/persist";
import { memoryStorage, reloaded, savedApp, stopSaving, textOf } from "./setup.js";

const defineMoney = () =>
  class Money {
    #cents;
    constructor(cents) {
      this.#cents = cents;
    }
    get cents() {
      return this.#cents;
    }
  };
const formatOf = (Money) => ({ class: Money, save: (money) => money.cents, load: (cents) => new Money(cents) });
const Money = defineMoney();
class Line {
  constructor(fields) {
    Object.assign(this, fields);
  }
}
const classes = {
  Money: formatOf(Money),
  Date: { class: Line, save: (line) => ({ ...line }), load: (data) => new Line(data) },
};

describe("persist, with the user's classes", () => {
  afterEach(stopSaving);

  it("opens the frozen text: nested, shared, falsy data, and a name that a built-in has", async () => {
    const price = new Money(0);
    const state = { lines: new Map([["tea", new Line({ price, at: new Date(0) })]]), total: price };
    const k = (await (await fetch(new URL("fixtures/saved-format-1-classes.txt", import.meta.url))).text()).trim();
    expect(await textOf(state, { classes })).to.equal(k);
    const { lines, total } = reloaded(memoryStorage({ k }), null, { classes });
    expect(lines.get("tea")).to.be.instanceOf(Line).and.eql(state.lines.get("tea"));
    expect([total instanceof Money, total.cents, lines.get("tea").price === total]).to.eql([true, 0, true]);
  });

  it("keeps an instance that another tab has left alone", async () => {
    const storage = memoryStorage();
    const { store, saving } = savedApp({ total: new Money(5), n: 0 }, { storage, classes, sync: true });
    const { total } = store.getState();
    storage.texts.set("k", await textOf({ total, n: 1 }, { classes }));
    await saving.flush();
    expect([store.getState().n, store.getState().total === total]).to.eql([1, true]);
  });

  const circle = new Line({});
  circle.self = [circle];
  for (const [name, [value, message]] of Object.entries({
    "a subclass": [new (class extends Money {})(1), /state\.value .*classes/],
    "an instance that holds itself": [circle, /a Date holds itself/],
  })) {
    it(`refuses to save ${name}`, async () => {
      const storage = memoryStorage();
      const { store, saving, errors } = savedApp({}, { storage, classes });
      store.actions.set({ value });
      expect([await saving.flush(), storage.writes, errors[0].error.reason]).to.eql([false, [], "state"]);
      expect(errors[0].error.message).to.match(message);
    });
  }

  it("keeps a text whose class is not named, and says which", async () => {
    const k = await textOf(new Money(1), { classes });
    const { error } = savedApp(0, { storage: memoryStorage({ k }) }).errors[0];
    expect([error.text, error.message.includes("class:Money")]).to.eql([k, true]);
  });

  it("saves the instances of a class that a hot reload has made anew", async () => {
    const storage = memoryStorage();
    const { store } = savedApp([], { storage, classes });
    store.actions.set([new Money(1)]);
    const Newer = defineMoney();
    const saving = persist(store, { key: "k", storage, classes: { Money: formatOf(Newer) } });
    store.actions.update((list) => [...list, new Newer(2)]);
    saving.off();
    expect(reloaded(storage, [], { classes }).map(({ cents }) => cents)).to.eql([1, 2]);
  });

  it("saves them too if the file that calls persist has not run again", async () => {
    const storage = memoryStorage();
    const { store, saving } = savedApp([], { storage, classes });
    store.actions.set([new (defineMoney())(2)]);
    expect(await saving.flush()).to.equal(true);
    expect(reloaded(storage, [], { classes })[0].cents).to.equal(2);
  });

  it("refuses wrong options", () => {
    for (const wrong of [{ classes: { Money } }, { classes: [Money] }, { adopt: "json" }, { collections: ["docs"] }]) {
      expect(() => savedApp(0, wrong)).to.throw(`cannot persist: ${Object.keys(wrong)[0]}`);
    }
  });
});
