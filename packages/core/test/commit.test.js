import { expect } from "chai";
import { withEvents } from "lumenflux";
import { causeOf, collect, deferred, setup } from "./setup.js";

describe("nextState", () => {
  it("replaces, or merges one level deep without touching the old state", () => {
    const first = Object.freeze({ a: { x: 1 }, b: 2 });
    const store = setup().counter("a", {
      init: () => first,
      actions: {
        write([next, merge]) {
          this.nextState(next, merge);
        },
      },
    });
    store.actions.write([{ a: { y: 1 } }, true]);
    expect(store.getState()).to.eql({ a: { y: 1 }, b: 2 });
    store.actions.write([{ c: 3 }]);
    expect(store.getState()).to.eql({ c: 3 });
  });

  function leaky() {
    const tools = setup();
    const gate = deferred();
    const leaked = {};
    const store = tools.counter("a", {
      init: () => ({}),
      actions: {
        leak() {
          leaked.write = (part) => this.nextState(part, true);
          return null;
        },
        async slow(fail) {
          await gate.promise;
          this.nextState({ slow: true }, true);
          if (fail) throw new Error("No");
        },
      },
    });
    store.actions.leak();
    return { ...tools, store, gate, write: leaked.write, seen: collect(store.subscribeTo.All) };
  }

  it("runs as a cycle of its own outside one", () => {
    const { store, write, seen } = leaky();
    write({ late: true });
    expect([store.getSnapshot(), seen]).to.eql([{ late: true }, [{ late: true }]]);
  });

  it("is not silent either when a definition's own nextState assigns later", async () => {
    const store = setup().counter("a", {
      async nextState(next) {
        await null;
        this.state = next;
      },
    });
    const seen = collect(store.subscribeTo.All);
    await store.dispatch("add", 5);
    expect([store.getState(), seen]).to.eql([5, [0, 5]]);
  });

  it("does nothing for a store that has been unregistered", () => {
    const { dispatcher, store, write, seen } = leaky();
    const records = collect((callback) => dispatcher.observe(callback));
    store.unregister();
    write({ late: true });
    expect([seen, records.flatMap(({ stores }) => stores)]).to.eql([[], []]);
  });

  it("waits for another running cycle, and merges into its result", async () => {
    const { dispatcher, store, write, gate, seen } = leaky();
    store.actions.slow();
    write({ late: true });
    gate.resolve();
    await dispatcher.settled();
    expect(seen).to.eql([{ slow: true }, { slow: true, late: true }]);
  });

  it("is not rolled back with another running cycle", async () => {
    const { dispatcher, store, write, gate, seen } = leaky();
    store.actions.slow("fail");
    write({ late: true });
    gate.resolve();
    await dispatcher.settled();
    expect(seen).to.eql([{ late: true }]);
  });
});

describe("a commit", () => {
  it("shows views nothing until every store has finished, and then all of it", async () => {
    const { dispatcher, counter } = setup();
    const gate = deferred();
    const quick = counter("quick");
    const slow = counter("slow", {
      actions: {
        async add() {
          await gate.promise;
          this.nextState(2);
        },
      },
    });
    const seen = [];
    quick.subscribeTo.All(() => seen.push([quick.getSnapshot(), slow.getSnapshot()]));
    quick.actions.add();
    expect([quick.getState(), quick.getSnapshot(), dispatcher.snapshot()]).to.eql([1, 0, { quick: 0, slow: 0 }]);
    gate.resolve();
    await dispatcher.settled();
    expect(seen).to.eql([[1, 2]]);
  });

  function fire(result, events = withEvents({ A: "", B: "" })) {
    const { counter, errors } = setup();
    const store = counter("a", {
      events,
      actions: {
        go() {
          this.nextState(1);
          return result;
        },
      },
    });
    const fired = [];
    for (const key of Object.keys(store.events)) store.subscribeTo[key](() => fired.push(key));
    store.actions.go();
    expect(store.getSnapshot()).to.equal(1);
    return { fired, errors: errors.map(({ owner, error }) => `${owner}: ${causeOf(error)}`) };
  }

  for (const [result, fired] of [
    [undefined, ["All"]],
    [null, []],
    ["A", ["All", "A"]],
    ["All", ["All"]],
    [[], ["All"]],
    [
      ["B", "A", "B", "All"],
      ["All", "B", "A"],
    ],
  ]) {
    it(`fires [${fired}] when the handler returns ${JSON.stringify(result)}`, () => {
      expect(fire(result)).to.eql({ fired, errors: [] });
    });
  }

  it("fires a key for its event's name", () => {
    expect(fire("cart/paid", { Paid: "cart/paid" })).to.eql({ fired: ["All", "Paid"], errors: [] });
  });

  it("reports an undeclared event with the declared ones, and keeps the state", () => {
    expect(fire(["Typo", "A"])).to.eql({
      fired: ["All", "A"],
      errors: ['a: Store "a" in "go" returned undeclared event "Typo" (declared: A, B, All)'],
    });
  });

  it("reports a returned value that is no name at all", () => {
    for (const result of [0, false, Object.create(null), Symbol()]) {
      const { fired, errors } = fire(result);
      expect([fired, errors.length]).to.eql([["All"], 1]);
    }
  });
});
