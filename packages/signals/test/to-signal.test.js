import { expect } from "chai";
import { Collection, defineStore, derive, focus, transaction } from "lumenflux";
import { effect } from "lumenflux/effects";
import { createHistory } from "lumenflux/history";
import { toSignal } from "lumenflux/signals";
import { Signal } from "signal-polyfill";
import { deferred, nextTask } from "../../core/test/setup.js";
import { setup as setupCart, uncaughtDuring } from "../../elements/test/setup.js";
import { ownSource, setup, watching } from "./setup.js";

const over = (...sources) => new Signal.Computed(() => sources.map((source) => toSignal(source).get()).join());

for (const mode of ["watched", "unwatched"]) {
  describe(`a computed over toSignal, ${mode},`, () => {
    function cache(signal) {
      if (mode === "watched") watching(signal);
      signal.get();
      return signal;
    }

    /** Reads both stores in subscribers of the first: one older than the signals' own, and one newer. */
    function setupPair() {
      const stores = setup();
      const both = over(stores.first, stores.second);
      const seen = [];
      stores.first.subscribeTo.All(() => seen.push(both.get()));
      cache(both);
      stores.first.subscribeTo.All(() => seen.push(both.get()));
      return { ...stores, both, seen };
    }

    it("shows all of an action to each subscriber", () => {
      const { first, seen } = setupPair();
      first.actions.add(1);
      first.actions.add(2);
      expect(seen).to.eql(["1,1", "1,1", "3,3", "3,3"]);
    });

    it("shows all of an action to an observer, which runs before the subscribers", () => {
      const { dispatcher, first, both, seen } = setupPair();
      dispatcher.observe(() => seen.push(`observed ${both.get()}`));
      first.actions.add(1);
      expect(seen[0]).to.equal("observed 1,1");
    });

    it("shows a transaction once it has ended", async () => {
      const { first, counter, both, seen } = setupPair();
      const gate = deferred();
      const slow = counter("slow", { actions: { wait: () => gate.promise } });
      const done = transaction(() => [first.actions.add(1), slow.actions.wait(), first.actions.add(2)]);
      await nextTask();
      expect(both.get()).to.equal("0,0");
      gate.resolve();
      await done;
      expect(seen).to.eql(["3,3", "3,3"]);
    });

    it("shows nothing of an action that is rolled back", () => {
      const { first, counter, both, seen, errors } = setupPair();
      counter("reader", { actions: { add: () => void seen.push(both.get()) } });
      first.actions.add(-1);
      expect([seen, both.get(), errors.length]).to.eql([["0,0"], "0,0", 1]);
    });

    it("travels in time with both stores at once", () => {
      const { dispatcher, seen } = setupPair();
      dispatcher.preview({ first: 7, second: 7 });
      dispatcher.preview({});
      expect(seen).to.eql(["7,7", "7,7", "0,0", "0,0"]);
    });

    it("shows a server's and saved states from when views do, while the queue is held", async () => {
      const { dispatcher, second, counter, both } = setupPair();
      const gate = deferred();
      counter("slow", { actions: { wait: () => gate.promise } }).actions.wait();
      dispatcher.hydrate({ first: 5 });
      expect(both.get()).to.equal("5,0");
      dispatcher.load(second, () => 6);
      expect(both.get()).to.equal("5,6");
      gate.resolve();
      await dispatcher.settled();
    });

    it("shows a change that fires no event", () => {
      const quiet = setup().counter("quiet", {
        actions: {
          set(value) {
            this.nextState(value);
            return null;
          },
        },
      });
      const signal = cache(over(quiet));
      quiet.actions.set(4);
      expect(signal.get()).to.equal("4");
    });

    it("follows a derived value, an effect and a history", () => {
      const { first, second } = setup();
      const sum = derive([first, second], (one, other) => one + other);
      const load = effect(() => new Promise(() => {}));
      const edits = createHistory([first]);
      const all = cache(
        new Signal.Computed(() => [toSignal(sum).get(), toSignal(load).get().status, toSignal(edits).get().canUndo]),
      );
      load();
      expect(all.get()).to.eql([0, "pending", false]);
      first.actions.add(2);
      expect(all.get()).to.eql([4, "pending", true]);
    });

    it("follows records through focus, both at once", () => {
      const cards = (a, b) => new Collection(Object.entries({ a, b }));
      const set = function (next) {
        this.nextState(next);
      };
      const board = setup().counter("board", { init: () => cards(0, 0), actions: { set } });
      const both = over(focus(board, "a"), focus(board, "b"));
      const seen = [];
      board.subscribeTo.All(() => seen.push(both.get()));
      cache(both);
      board.actions.set(cards(1, 1));
      board.actions.set(board.getState().without("b"));
      expect(seen).to.eql(["1,1", "1,"]);
    });

    it("follows an async init", async () => {
      const late = setup().counter("late", { init: async () => 3 });
      const signal = cache(over(late));
      await late.ready;
      expect(signal.get()).to.equal("3");
    });

    it("throws what the source throws, until that changes", () => {
      const { first } = setup();
      const signal = cache(over(derive([first], (count) => (count === 1 ? JSON.parse("{") : count))));
      first.actions.add();
      expect(() => signal.get()).to.throw(SyntaxError);
      first.actions.add();
      expect(signal.get()).to.equal("2");
    });

    it("follows a user's own source", async () => {
      const source = ownSource(1);
      const signal = cache(over(source));
      source.set(2);
      expect(toSignal(source).get()).to.equal(2);
      signal.get();
      source.set(3);
      if (mode === "unwatched") await Promise.resolve();
      expect(signal.get()).to.equal("3");
    });
  });
}

describe("toSignal", () => {
  it("subscribes only while it is watched, and is current afterwards", () => {
    const { cart, subscribers } = setupCart();
    const count = new Signal.Computed(() => toSignal(cart).get().items.length);
    count.get();
    expect(subscribers()).to.equal(0);
    const watchers = [watching(count), watching(toSignal(cart))];
    expect(subscribers()).to.equal(1);
    for (const watcher of watchers) watcher.stop();
    expect([subscribers(), ...watchers.map(({ notified }) => notified)]).to.eql([0, 0, 0]);
    cart.actions.add("tea");
    expect(count.get()).to.equal(1);
  });

  it("wakes a watcher only when its own value changes", async () => {
    const { first, counter } = setup();
    const other = counter("other", { localActions: true });
    const watcher = watching(over(derive([first], (count) => count > 1)));
    await nextTask();
    other.actions.add();
    first.actions.add();
    expect(watcher.notified).to.equal(0);
    first.actions.add();
    expect(watcher.notified).to.equal(1);
  });

  it("leaves an unwatched derived value lazy", () => {
    const { first } = setup();
    let runs = 0;
    toSignal(derive([first], () => ++runs)).get();
    first.actions.add();
    expect(runs).to.equal(1);
  });

  it("lets a cycle finish when a watcher throws", async () => {
    const { first, second, errors } = setup();
    const watcher = new Signal.subtle.Watcher(() => JSON.parse("{"));
    watcher.watch(toSignal(first));
    toSignal(first).get();
    const other = watching(toSignal(second));
    const uncaught = await uncaughtDuring(() => first.actions.add());
    expect([uncaught.length, other.notified, toSignal(first).get(), errors]).to.eql([1, 1, 1, []]);
  });

  it("catches up with an action that a watcher's callback has sent", async () => {
    const { first, errors } = setup();
    const trigger = new Signal.State(0);
    const signal = over(first);
    const watcher = watching(signal);
    new Signal.subtle.Watcher(() => first.actions.add()).watch(trigger);
    trigger.set(1);
    await nextTask();
    expect([watcher.notified, signal.get(), errors]).to.eql([1, "1", []]);
  });

  it("gives one signal for one source, and refuses anything else", () => {
    const { first } = setup();
    expect(toSignal(first)).to.equal(toSignal(first));
    for (const wrong of [undefined, 1, defineStore({ init: () => 0, actions: {} })]) {
      expect(() => toSignal(wrong)).to.throw(TypeError, "toSignal() takes a source");
    }
  });
});
