import { expect } from "chai";
import { causeOf, nextTask, rejection, setup } from "./setup.js";

/** Stores that each wait for the given ids during "go", and then log their own. */
function graph(waits) {
  const tools = setup();
  const log = [];
  const stores = Object.entries(waits).map(([id, targets]) =>
    tools.counter(id, {
      actions: {
        async go(_, For) {
          this.nextState(1);
          await For(...targets);
          log.push(id);
        },
      },
    }),
  );
  return { ...tools, log, go: () => stores[0].dispatch("go") };
}

describe("For", () => {
  it("resumes after a store registered later, and reads its uncommitted write", async () => {
    const { counter } = setup();
    const first = counter("first", {
      actions: {
        async go(_, For) {
          await For(second);
          this.nextState([second.getState(), second.getSnapshot()]);
        },
      },
    });
    const second = counter("second", {
      actions: {
        async go() {
          await nextTask();
          this.nextState(5);
        },
      },
    });
    await first.dispatch("go");
    expect(first.getState()).to.eql([5, 0]);
  });

  it("orders a diamond", async () => {
    const { go, log } = graph({ top: ["left", "right"], left: ["base"], right: ["base"], base: [] });
    await go();
    expect(log).to.eql(["base", "left", "right", "top"]);
  });

  it("resumes for a store that takes no part, and may be called again", async () => {
    const { counter } = setup();
    const idle = counter("idle", { init: () => new Promise(() => {}) });
    counter("done", { actions: { go() {} } });
    const store = counter("a", {
      actions: {
        async go(_, For) {
          await For(idle.id);
          await For("done", "done");
          this.nextState(1);
        },
      },
    });
    await store.dispatch("go");
    expect(store.getState()).to.equal(1);
  });

  it("fails the cycle on an unknown id", async () => {
    const { go, dispatcher } = graph({ a: ["typo"] });
    expect(causeOf(await rejection(go()))).to.equal('Store "a" in "go" waits for unknown store "typo"');
    expect(dispatcher.snapshot()).to.eql({ a: 0 });
  });

  for (const [path, waits] of [
    ["a > a", { a: ["a"] }],
    ["b > a > b", { a: ["b"], b: ["a"] }],
    ["c > a > b > c", { outside: ["a"], a: ["b"], b: ["c"], c: ["a"] }],
  ]) {
    it(`fails the circle ${path} once, and goes on`, async () => {
      const { go, dispatcher, errors, counter } = graph(waits);
      expect((await rejection(go())).message).to.contain(`waits in a circle: ${path}`);
      expect(errors).to.have.length(1);
      expect(Object.values(dispatcher.snapshot()).filter(Boolean)).to.eql([]);
      const after = counter("after");
      after.actions.add();
      expect(after.getState()).to.equal(1);
    });
  }

  it("finds a circle of 20,000 stores without overflowing the stack", async () => {
    const size = 20_000;
    const { go } = graph(Object.fromEntries(Array.from({ length: size }, (_, i) => [`s${i}`, [`s${(i + 1) % size}`]])));
    expect((await rejection(go())).message).to.contain("waits in a circle: s19999 > s0 > s1");
  });

  it("fails the cycle even if the handler catches the error or does not await", async () => {
    const store = setup().counter("a", {
      actions: {
        caught: (_, For) => For("a").catch(() => {}),
        ignored: (_, For) => void For("typo"),
      },
    });
    expect((await rejection(store.dispatch("caught"))).message).to.contain("circle");
    expect((await rejection(store.dispatch("ignored"))).message).to.contain("unknown store");
  });
});
