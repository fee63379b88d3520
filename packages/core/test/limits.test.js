import { expect } from "chai";
import { Dispatcher } from "lumenflux";
import {
  causeOf,
  collect,
  deferred,
  nextTask,
  rejection,
  setup,
  withConsoleErrors,
  withStoppedClock,
} from "./setup.js";

describe("a chain of actions", () => {
  const chains = {
    "a handler": (counter, length) => {
      const store = counter("a", {
        actions: {
          step() {
            this.nextState(this.getState() + 1);
            if (this.getState() < length) store.actions.step();
          },
        },
      });
      return store;
    },
    "a subscriber of an async action": (counter, length) => {
      const store = counter("a", {
        actions: {
          async step() {
            this.nextState(this.getState() + 1);
          },
        },
      });
      store.subscribeTo.All((count) => count < length && store.actions.step());
      return store;
    },
    "this.sendAction after an await": (counter, length) =>
      counter("a", {
        actions: {
          async step() {
            await null;
            this.nextState(this.getState() + 1);
            if (this.getState() < length) this.sendAction("step");
          },
        },
      }),
  };

  for (const [sender, create] of Object.entries(chains)) {
    for (const [length, messages] of [
      [10_000, []],
      [Infinity, ['Action "step" ends a chain of over 10000 actions']],
    ]) {
      it(`sent by ${sender} ${messages.length ? "is cut after" : "may reach"} 10,000`, async () => {
        const { dispatcher, counter, errors } = setup();
        const store = create(counter, length);
        store.actions.step();
        await dispatcher.settled();
        expect([store.getState(), errors.map(({ error }) => causeOf(error))]).to.eql([10_000, messages]);
      });
    }
  }

  it("is not a burst, from outside or from one handler", async () => {
    const { dispatcher, counter, errors } = setup();
    const burst = () => {
      for (let index = 0; index < 50_000; index++) store.actions.add();
    };
    const store = counter("a", { actions: { burst, async slow() {} } });
    burst();
    store.actions.burst();
    store.actions.slow();
    burst();
    await dispatcher.settled();
    expect([store.getState(), errors]).to.eql([150_000, []]);
  });

  it("lets an error handler answer the cut with an action", () => {
    const { dispatcher, counter } = setup();
    const notices = counter("notices", { localActions: true });
    dispatcher.onError(() => notices.actions.add());
    chains["a handler"](counter, Infinity).actions.step();
    expect(notices.getState()).to.equal(1);
  });

  it("ends even when an error handler keeps sending an action that fails", () => {
    const { dispatcher, counter } = setup();
    const store = counter("a", { actions: { fail: () => JSON.parse("") } });
    dispatcher.onError(() => store.actions.fail());
    expect(withConsoleErrors(store.actions.fail)).to.have.length(1);
  });
});

describe("a timeout", () => {
  it("fails the cycle, names the slow store, and discards what it does later", async () => {
    const { dispatcher, counter, errors } = setup({ timeout: 10 });
    const gate = deferred();
    const waiter = counter("waiter", { actions: { go: (_, For) => For("slow") } });
    const slow = counter("slow", {
      actions: {
        async go() {
          this.nextState(1);
          await gate.promise;
          this.nextState(2);
          this.sendAction("add", 100);
          throw new Error("Too late to matter");
        },
      },
    });
    const seen = collect(slow.subscribeTo.All);
    expect(causeOf(await rejection(waiter.dispatch("go")))).to.equal('Store "slow" in "go" timed out after 10 ms');
    gate.resolve();
    await nextTask();
    expect([seen, dispatcher.snapshot(), errors.length]).to.eql([[], { waiter: 0, slow: 0 }, 1]);
  });

  it(
    "keeps a late write out of the same store's next cycle",
    withStoppedClock(async () => {
      const { counter } = setup({ timeout: 500 });
      const gate = deferred();
      const store = counter("a", {
        actions: {
          async stuck() {
            await gate.promise;
            this.nextState("late");
          },
          async release() {
            gate.resolve();
            await gate.promise;
            await null;
          },
        },
      });
      store.actions.stuck();
      await store.dispatch("release");
      expect(store.getState()).to.equal(0);
    }),
  );

  it("fails a handler that blocks the thread past it", async () => {
    const store = setup({ timeout: 1 }).counter("a", {
      actions: {
        block() {
          this.nextState(1);
          for (const end = performance.now() + 5; performance.now() < end;);
        },
      },
    });
    expect((await rejection(store.dispatch("block"))).message).to.contain("timed out");
    expect(store.getState()).to.equal(0);
  });

  it("leaves a cycle that ends in time alone", async () => {
    const { counter, errors } = setup({ timeout: 60_000 });
    const store = counter("a", { actions: { wait: nextTask } });
    store.actions.add();
    expect(store.getSnapshot()).to.equal(1);
    await store.dispatch("wait");
    expect(errors).to.eql([]);
  });

  it("must be a number that a timer can hold", () => {
    for (const timeout of [0, -1, NaN, "5", 2 ** 31]) {
      expect(() => new Dispatcher({ timeout })).to.throw("timeout must be above 0");
    }
  });
});
