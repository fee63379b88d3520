import { expect } from "chai";
import { deferred } from "../setup.js";
import { setup } from "./setup.js";

/** Runs `work`, and gives the timers that it has set and not cleared, in place of starting them. */
async function timersOf(work) {
  const real = { setTimeout, clearTimeout };
  const timers = new Set();
  window.setTimeout = (fire, delay) => [...timers.add({ fire, delay })].at(-1);
  window.clearTimeout = (timer) => timers.delete(timer);
  try {
    await work();
    return [...timers];
  } finally {
    Object.assign(window, real);
  }
}

describe("the warning of a held queue", () => {
  it("names the holder, what waits behind it and both remedies, after a second", async () => {
    const { counter, texts } = setup();
    counter("waiter", { actions: { save: (_, For) => For("cart") } });
    const log = counter("log", { localActions: true });
    const cart = counter("cart", { actions: { save: () => log.dispatch("add") } });
    const [timer] = await timersOf(cart.actions.save);
    cart.actions.add();
    timer.fire();
    expect([timer.delay, texts.length]).to.eql([1000, 1]);
    expect(texts[0]).to.contain(
      'Store "cart" in "save" has held the queue for over a second. Waiting behind it: "log-add", "add".',
    );
    expect(texts[0]).to.match(/an effect.*waits on itself.*sendAction/);
  });

  it("comes once for an action, and the cycle still commits", async () => {
    const { counter, texts, dispatcher } = setup();
    async function fetch(response) {
      this.nextState(await response);
    }
    const store = counter("a", { actions: { fetch } });
    for (const value of [1, 2]) {
      const response = deferred();
      (await timersOf(() => store.actions.fetch(response.promise)))[0].fire();
      response.resolve(value);
      await dispatcher.settled();
    }
    expect([texts.length, store.getState()]).to.eql([1, 2]);
    expect(texts[0]).to.contain("Nothing waits behind it yet");
  });

  it("leaves no timer behind a cycle that has ended", async () => {
    const store = setup().counter("a", { actions: { async quick() {} } });
    expect(await timersOf(() => store.dispatch("quick"))).to.eql([]);
  });
});

describe("the warning of a stale late write", () => {
  /** `leave()` runs an action and gives its `this`, as a timer would hold it. */
  function toasts() {
    const tools = setup();
    const left = [];
    const store = tools.registerStore({
      id: "toasts",
      init: () => ({ list: ["a", "b"], count: 0 }),
      actions: {
        show() {
          left.push(this);
        },
        count() {
          this.nextState({ count: this.getState().count + 1 }, true);
        },
        slow: (promise) => promise,
        async doomed() {
          this.nextState({ count: 100 }, true);
          throw new Error("Refused");
        },
      },
    });
    return { ...tools, store, leave: () => (store.actions.show(), left.pop()) };
  }
  const remove = (context, name) =>
    context.nextState({ list: context.getState().list.filter((other) => other !== name) }, true);
  const message = (field) =>
    `Store "toasts" had a nextState() from outside a running handler, left over from "show", ` +
    `replace a change to state.${field} that it had not seen`;

  it("spares an update, and a write that follows one", async () => {
    const { dispatcher, store, leave, warnings } = toasts();
    const [context, gate] = [leave(), deferred()];
    store.actions.slow(gate.promise);
    store.actions.count();
    context.update((state) => ({ ...state, count: state.count + 1 }));
    gate.resolve();
    await dispatcher.settled();
    context.nextState({ count: 0 }, true);
    expect(warnings()).to.eql([]);
  });

  async function whileBusy({ store, dispatcher }, work) {
    const gate = deferred();
    store.actions.slow(gate.promise);
    work();
    gate.resolve();
    await dispatcher.settled();
  }

  it("spares two writes that wait in the queue, which both count", async () => {
    const tools = toasts();
    const [first, second] = [tools.leave(), tools.leave()];
    await whileBusy(tools, () => [remove(first, "a"), remove(second, "b")]);
    expect([tools.store.getState().list, tools.warnings()]).to.eql([[], []]);
  });

  for (const step of [1, 10]) {
    it(`comes for a write that adds ${step} to a number that an action ahead of it raises by 1`, async () => {
      const tools = toasts();
      const context = tools.leave();
      await whileBusy(tools, () => {
        tools.store.actions.count();
        context.nextState({ count: context.getState().count + step }, true);
      });
      expect(tools.warnings()).to.eql([message("count")]);
      expect(tools.texts[0]).to.contain("this.sendAction()");
    });
  }

  it("comes for a write that cannot be told apart from the rolled-back one that it was built on", async () => {
    const { store, dispatcher, leave, errors, warnings } = toasts();
    const context = leave();
    store.actions.doomed();
    context.nextState({ count: context.getState().count + 1 }, true);
    await dispatcher.settled();
    expect([store.getState().count, errors.splice(0).length]).to.eql([0, 1]);
    expect(warnings().join()).to.contain(
      "lose its change to state.count, which it had built on a write that was then rolled",
    );
  });

  it("comes for a state that the handler has kept, once", () => {
    const { store, leave, warnings } = toasts();
    for (const list of [[], ["c"]]) {
      const [kept, context] = [store.getSnapshot(), leave()];
      store.actions.count();
      context.nextState({ ...kept, list });
    }
    expect(warnings()).to.eql([message("count")]);
  });

  it("spares a write from a fresh read, by this or by the wrapper", () => {
    const { store, leave, warnings } = toasts();
    const context = leave();
    for (const reader of [context, store]) {
      store.actions.count();
      context.nextState({ ...reader.getState(), count: 0 });
    }
    expect(warnings()).to.eql([]);
  });

  it("spares a merge into other fields, and a writer that replaces its own writes", async () => {
    const tools = toasts();
    const context = tools.leave();
    await whileBusy(tools, () => {
      tools.store.actions.count();
      for (const list of [["x"], ["y"]]) context.nextState({ list }, true);
    });
    expect([tools.store.getState(), tools.warnings()]).to.eql([{ list: ["y"], count: 1 }, []]);
  });
});
