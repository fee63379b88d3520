import { expect } from "chai";
import { defineAction, transaction } from "lumenflux";
import {
  collect,
  deferred,
  nextTask,
  rejection,
  setup,
  throwing,
  withConsoleErrors,
  withStoppedClock,
} from "./setup.js";

const boom = new Error("boom");

/** Two counters with local actions, which can also wait, fail and return events. */
function pair(options) {
  const tools = setup(options);
  const actions = {
    async double(wait) {
      await wait;
      this.nextState(this.getState() * 2);
    },
    fail() {
      throw boom;
    },
    hang(contexts) {
      contexts.push(this);
      return new Promise(() => {});
    },
    answer: (result) => result,
    run(work) {
      work(this);
    },
  };
  const events = { One: "One", Two: "Two" };
  const [a, b] = ["a", "b"].map((id) => tools.counter(id, { localActions: true, events, actions }));
  return { ...tools, a, b, records: collect((callback) => tools.dispatcher.observe(callback)) };
}

describe("a transaction", () => {
  it("of synchronous actions has committed as one when the call returns", () => {
    const { a, b, records } = pair();
    const seen = collect((callback) => a.subscribeTo.All(() => callback([a.getSnapshot(), b.getSnapshot()])));
    transaction(() => {
      a.actions.add(1);
      expect(a.getState()).to.equal(0);
      b.actions.add(2);
      a.actions.add(3);
    });
    expect([seen, records.length]).to.eql([[[4, 2]], 1]);
  });

  it("runs async steps in order, shows nothing meanwhile, and lets nothing in between", async () => {
    const { a, dispatcher } = pair();
    const gate = deferred();
    const seen = collect(a.subscribeTo.All);
    transaction(() => {
      a.actions.add(1);
      a.actions.double(gate.promise);
      a.actions.add(1);
      a.actions.double();
    });
    a.actions.add(100);
    await nextTask();
    expect([a.getState(), a.getSnapshot()]).to.eql([1, 0]);
    gate.resolve();
    await dispatcher.settled();
    expect(seen).to.eql([6, 106]);
  });

  it("rolls every step back at a failure, runs no later one, and drops what they sent", async () => {
    const { a, b, errors, dispatcher } = pair();
    const seen = collect(a.subscribeTo.All);
    const done = transaction(() => {
      a.actions.add(1);
      a.actions.run((context) => context.sendAction(b.actions.add, 1));
      a.actions.double();
      b.actions.fail();
      a.actions.run(() => seen.push("later"));
    });
    expect(await rejection(done)).to.equal(boom);
    expect([dispatcher.snapshot(), seen, errors]).to.eql([{ a: 0, b: 0 }, [], [{ owner: "b", error: boom }]]);
  });

  it("fires each event of each store once, and none for a store that only returns null", () => {
    const { a, b } = pair();
    const heard = [];
    for (const store of [a, b]) {
      for (const [name, subscribe] of Object.entries(store.subscribeTo)) subscribe(() => heard.push(store.id + name));
    }
    transaction(() => {
      for (const result of [null, "Two", undefined, ["One", "Two"], null]) a.actions.answer(result);
      b.actions.answer(null);
    });
    expect(heard).to.eql(["aAll", "aTwo", "aOne"]);
  });

  it("is one record with its steps", async () => {
    const { a, b, records } = pair();
    const send = (last) => () => [a.actions.add(1), b.actions.add(2), last(), b.actions.add(4)];
    await transaction(send(a.actions.double), { type: "checkout" });
    await rejection(transaction(send(a.actions.fail)));
    const [committed, failed] = records;
    expect([committed.kind, committed.type, failed.type]).to.eql(["action", "checkout", "@transaction"]);
    expect(committed.stores.map(({ id, handler, before, after }) => [id, handler, before, after])).to.eql([
      ["a", "add, double", 0, 2],
      ["b", "add", 0, 6],
    ]);
    expect(failed.payload.map(({ type }) => type)).to.eql(["a-add", "b-add", "a-fail", "b-add"]);
    expect(failed.steps.map(({ type, payload, stores: [store] }) => [type, payload, store.failed])).to.eql([
      ["a-add", 1, false],
      ["b-add", 2, false],
      ["a-fail", undefined, true],
    ]);
  });

  it("takes every way of sending, and settles a dispatch with itself", async () => {
    const { a, dispatcher, records, registerStore } = pair();
    const pushed = defineAction("pushed");
    registerStore({ init: () => 0, follows: { hear: pushed }, actions: { hear() {} } });
    let dispatched;
    transaction(() => {
      dispatched = a.dispatch("add", 1);
      pushed.in(dispatcher)();
      dispatcher.dispatch({ type: "b-fail" });
    });
    expect(await rejection(dispatched)).to.equal(boom);
    expect(records.map(({ steps }) => steps.length)).to.eql([3]);
  });

  it("from a handler runs after that cycle, and with a step from sendAction only if that commits", async () => {
    const { a, b } = pair();
    const outcomes = [];
    const sending = (fails) => (context) => {
      outcomes.push(transaction(() => [b.actions.add(1), context.sendAction(b.actions.add, 10)]));
      if (fails) throw boom;
    };
    a.actions.run(sending(true));
    a.actions.run(sending(false));
    expect([await rejection(outcomes[0]), await outcomes[1], b.getState()]).to.eql([boom, undefined, 11]);
  });

  it("waits as a whole for a store of its last step to load", async () => {
    const { a, counter, dispatcher } = pair();
    const first = deferred();
    const late = counter("late", { localActions: true, init: () => first.promise });
    const done = transaction(() => [a.actions.add(1), late.actions.add(1)]);
    expect(a.getState()).to.equal(0);
    first.resolve(10);
    await done;
    expect(dispatcher.snapshot()).to.eql({ a: 1, b: 0, late: 11 });
  });

  it(
    "times out as a whole, naming the step, and discards that step's later write",
    withStoppedClock(async () => {
      const { a, b, dispatcher } = pair({ timeout: 20 });
      const gate = deferred();
      const error = await rejection(
        transaction(() => [a.actions.double(), a.actions.add(1), b.actions.double(gate.promise)]),
      );
      expect(error.message).to.contain('Store "b" in "b-double" timed out');
      b.actions.add(1);
      gate.resolve();
      await nextTask();
      expect(dispatcher.snapshot()).to.eql({ a: 0, b: 1 });
    }),
  );

  it(
    "from a handler that has timed out is dropped whole, if a step is from its sendAction",
    withStoppedClock(async () => {
      const { a, b } = pair({ timeout: 10 });
      const contexts = [];
      a.actions.run((context) => contexts.push(context));
      await rejection(a.dispatch("hang", contexts));
      await rejection(transaction(() => [contexts[1].sendAction(b.actions.add, 1), b.actions.add(10)]));
      await transaction(() => [contexts[0].sendAction(b.actions.add, 2), b.actions.add(20)]);
      expect(b.getState()).to.equal(22);
    }),
  );

  it("takes 100,000 steps without overflowing the stack", async () => {
    const { a, records } = pair();
    await transaction(() => {
      for (let step = 0; step < 100_000; step++) a.actions.add(1);
    });
    expect([a.getState(), records.length]).to.eql([100_000, 1]);
  });

  it("with no action resolves, and is no cycle", async () => {
    const { records } = pair();
    expect([await transaction(() => {}), records]).to.eql([undefined, []]);
  });
});

describe("a transaction's function", () => {
  const mistakes = {
    throws: [throwing("No"), undefined],
    "returns a promise": [() => Promise.reject(boom), "async-transaction"],
    "sends to two dispatchers": [() => pair().a.actions.add(1), "other-dispatcher"],
  };
  for (const [mistake, [last, code]] of Object.entries(mistakes)) {
    it(`that ${mistake} sends nothing, and its error is reported and rejects`, async () => {
      const { a, errors, records } = pair();
      let dispatched;
      const error = await rejection(transaction(() => ((dispatched = rejection(a.dispatch("add", 1))), last())));
      expect([error.code, await dispatched, errors, records]).to.eql([
        code,
        error,
        [{ owner: "dispatcher", error }],
        [],
      ]);
      a.actions.add(1);
      expect(a.getState()).to.equal(1);
    });
  }

  it("that throws before it has sent anything reports to the default dispatcher", () => {
    expect(withConsoleErrors(() => transaction(throwing("No")))).to.have.length(1);
  });

  it("may start another, which joins it", async () => {
    const { a, records } = pair();
    let inner;
    const done = transaction(() => (a.actions.add(1), (inner = transaction(a.actions.fail))), { type: "outer" });
    expect([await rejection(done), await rejection(inner), records.map(({ type }) => type)]).to.eql([
      boom,
      boom,
      ["outer"],
    ]);
  });

  it("gets the error of an inner function, whose actions alone are taken back", () => {
    const { a, errors } = pair();
    transaction(() => {
      a.actions.add(1);
      expect(() => transaction(() => [a.actions.add(10), throwing("No")()])).to.throw("No");
      a.actions.add(100);
    });
    expect([a.getState(), errors]).to.eql([101, []]);
  });
});
