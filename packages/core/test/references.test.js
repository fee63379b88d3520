import { expect } from "chai";
import { BaseStore, Dispatcher, defineAction, defineStore, dispatcher as defaultDispatcher } from "lumenflux";
import { causeOf, collect, deferred, nextTask, rejection, setup, throwing } from "./setup.js";

/** A definition that keeps a list of what each of the named handlers has been given. */
const logging = (names, fields) => ({
  init: () => [],
  localActions: true,
  actions: Object.fromEntries(
    names.map((name) => [
      name,
      function (payload) {
        this.nextState([...this.getState(), `${name} ${payload}`]);
      },
    ]),
  ),
  ...fields,
});

function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return [error.code, causeOf(error)];
  }
  return expect.fail("Expected an error");
}

describe("follows", () => {
  for (const localActions of [false, true]) {
    it(`runs in the cycle of a ${localActions ? "local" : "shared"} action, after it and synchronously`, () => {
      const { dispatcher, registerStore, counter } = setup();
      const cart = counter("cart", { localActions });
      const copy = registerStore({
        id: "copy",
        init: () => 0,
        follows: { take: cart.actions.add },
        actions: {
          take(amount) {
            this.nextState([amount, cart.getState()]);
          },
        },
      });
      const records = collect((callback) => dispatcher.observe(callback));
      cart.actions.add(2);
      expect(copy.getSnapshot()).to.eql([2, 2]);
      expect(records.map(({ stores }) => stores.map(({ handler }) => handler))).to.eql([["add", "take"]]);
    });
  }

  it("follows several helpers and dispatch, and leaves the own helper to the store alone", async () => {
    const { registerStore, counter } = setup();
    const [a, b] = ["a", "b"].map((id) => counter(id, { localActions: true }));
    const log = registerStore(logging(["note"], { follows: { note: [a.actions.add, b.actions.add, a.actions.add] } }));
    a.actions.add(1);
    await b.dispatch("add", 2);
    log.actions.note(3);
    expect([log.getState(), a.getState(), b.getState()]).to.eql([["note 1", "note 2", "note 3"], 1, 2]);
  });

  it("rolls the followed store back when the follower throws", async () => {
    const { registerStore, counter } = setup();
    const cart = counter("cart");
    registerStore({ init: () => 0, follows: { take: cart.actions.add }, actions: { take: throwing("No") } });
    expect([(await rejection(cart.dispatch("add"))).message, cart.getState()]).to.eql(["No", 0]);
  });

  it("runs each own handler of one action once, in turn, and fires their events once", async () => {
    const { registerStore, counter } = setup();
    const cart = counter("cart");
    const gate = deferred();
    const { add, last } = logging(["add", "last"]).actions;
    async function slow() {
      await gate.promise;
      this.nextState([...this.getState(), "slow"]);
      return "Slow";
    }
    const log = registerStore({
      init: () => [],
      events: { Slow: "Slow" },
      follows: { slow: cart.actions.add, add: cart.actions.add, last: cart.actions.add },
      actions: { add, slow, last },
    });
    const heard = [collect(log.subscribeTo.All), collect(log.subscribeTo.Slow)];
    gate.resolve();
    await cart.dispatch("add", 1);
    const state = ["add 1", "slow", "last 1"];
    expect(heard).to.eql([[state], [state]]);
  });

  it("does not start a second own handler once the cycle has timed out", async () => {
    const { registerStore, counter } = setup({ timeout: 10 });
    const cart = counter("cart");
    const [gate, ran] = [deferred(), []];
    const actions = { add: () => gate.promise, second: () => void ran.push("second") };
    registerStore({ init: () => 0, follows: { second: cart.actions.add }, actions });
    await rejection(cart.dispatch("add"));
    gate.resolve();
    await nextTask();
    expect(ran).to.eql([]);
  });

  it("refuses what is no helper, an unknown key and another dispatcher's store, and registers nothing", () => {
    const { dispatcher, registerStore, counter } = setup();
    const { add } = counter("cart").actions;
    const following = (follows) => thrownBy(() => registerStore(logging(["note"], { id: "log", follows })));
    const notAHelper = (what) => ["not-a-helper", `Store "log" has ${what} in follows.note, not an action helper`];
    expect(following({ note: undefined })).to.eql(notAHelper("undefined"));
    expect(following({ note: [add, () => add()] })).to.eql(notAHelper("function"));
    expect(following({ note: "add" })).to.eql(notAHelper("string"));
    expect(following({ nose: add })).to.eql(["unknown-action", 'Store "log" has no action "nose"']);
    expect(following({ note: setup().counter("far").actions.add })).to.eql([
      "other-dispatcher",
      'Store "log" cannot follow "add" of another dispatcher',
    ]);
    expect(dispatcher.snapshot()).to.eql({ cart: 0 });
  });
});

describe("defineAction", () => {
  it("sends on the default dispatcher, and with in() on the one named", () => {
    const pushed = defineAction("pushed");
    const log = defineStore(logging(["note"], { follows: { note: pushed } }));
    const [first, second] = [new Dispatcher(), new Dispatcher()];
    const logs = [defaultDispatcher, first, second].map(log.in);
    pushed(0);
    pushed.in(first)(1);
    pushed.in(logs[2])(2);
    logs[0].unregister();
    expect(logs.map((store) => store.getState())).to.eql([["note 0"], ["note 1"], ["note 2"]]);
    expect(pushed.in(first)).to.equal(pushed.in(logs[1]));
  });

  it("goes from sendAction to the handler's own dispatcher", () => {
    const { registerStore, counter } = setup();
    const pushed = defineAction("pushed");
    const log = registerStore(logging(["note"], { follows: { note: pushed } }));
    function relay() {
      this.sendAction(pushed, 1);
      this.sendAction(pushed.in(this), 2);
    }
    counter("relay", { actions: { relay } }).actions.relay();
    expect(log.getState()).to.eql(["note 1", "note 2"]);
  });

  it("refuses a type that is no string, and a scope that is none", () => {
    expect(thrownBy(() => defineAction())[0]).to.equal("invalid-option");
    for (const scope of [undefined, {}]) expect(thrownBy(() => defineAction("a").in(scope))[0]).to.equal("not-a-store");
  });
});

describe("sendAction with a helper", () => {
  function relayTo(helper, { counter }) {
    function relay(fails) {
      this.sendAction(helper, 5);
      if (fails) throw new Error("No");
    }
    return counter("relay", { localActions: true, actions: { relay } }).actions.relay;
  }

  for (const where of ["the same", "another"]) {
    it(`reaches a local action on ${where} dispatcher, unless the cycle fails`, () => {
      const tools = setup();
      const target = (where === "another" ? setup() : tools).counter("target", { localActions: true });
      const relay = relayTo(target.actions.add, tools);
      relay(true);
      relay(false);
      expect(target.getState()).to.equal(5);
    });
  }

  it("fails the cycle for what is no helper", () => {
    const tools = setup();
    relayTo(undefined, tools)();
    expect(tools.errors.map(({ error }) => causeOf(error))).to.eql([
      'Store "relay" has undefined in sendAction, not an action helper',
    ]);
  });

  it("works in a class store, in a handler and outside", () => {
    const { dispatcher, counter } = setup();
    const target = counter("target", { localActions: true });
    class Relay extends BaseStore {
      relay() {
        this.sendAction(target.actions.add, 2);
      }
    }
    const relay = new Relay();
    dispatcher.registerStore(relay);
    dispatcher.dispatch({ type: "relay" });
    relay.relay();
    expect(target.getState()).to.equal(4);
  });
});
