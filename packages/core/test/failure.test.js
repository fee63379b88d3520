import { expect } from "chai";
import { createRegisterStore } from "lumenflux";
import { collect, nextTask, rejection, setup, withConsoleErrors } from "./setup.js";

const boom = new Error("Boom");
const explode = () => {
  throw boom;
};

describe("a failing handler", () => {
  for (const [kind, add] of [
    ["throws", explode],
    ["rejects", async () => explode()],
  ]) {
    it(`that ${kind} lets the others finish, then rolls all back and tells no subscriber`, async () => {
      const { dispatcher, counter, errors } = setup();
      const before = counter("before");
      counter("bad", { actions: { add } });
      let finished = false;
      const after = counter("after", {
        actions: {
          async add() {
            await nextTask();
            this.nextState(1);
            finished = true;
          },
        },
      });
      const seen = [before, after].map((store) => collect(store.subscribeTo.All));
      const stateOnError = collect((callback) => dispatcher.onError(() => callback(before.getState())));
      expect(await rejection(before.dispatch("add"))).to.equal(boom);
      expect([finished, before.getState(), after.getState(), stateOnError]).to.eql([true, 0, 0, [0]]);
      expect([seen, errors]).to.eql([[[], []], [{ owner: "bad", error: boom }]]);
    });
  }

  it("drops what the cycle sent with this.sendAction, and nothing else", () => {
    const { counter } = setup();
    const store = counter("a", {
      actions: {
        go() {
          this.sendAction("add", 100);
          store.actions.add(1);
        },
      },
    });
    counter("bad", { actions: { go: explode } });
    store.actions.go();
    store.actions.add(10);
    expect(store.getState()).to.equal(11);
  });

  it("fails the cycle whatever it throws, undefined included", async () => {
    const store = setup().counter("a", { actions: { go: (value) => Promise.reject(value) } });
    for (const value of [undefined, null, 0, "text"])
      expect(await rejection(store.dispatch("go", value))).to.equal(value);
  });

  it("is reported for each store that throws, and rejects with the first error", async () => {
    const { counter, errors } = setup();
    const first = counter("a", { actions: { go: explode } });
    counter("b", { actions: { go: () => Promise.reject(boom) } });
    counter("c", { actions: { go: () => JSON.parse("") } });
    expect(await rejection(first.dispatch("go"))).to.equal(boom);
    expect(errors.map(({ owner }) => owner)).to.eql(["a", "c", "b"]);
  });

  it("is never an unhandled rejection", async () => {
    const unhandled = [];
    const note = (event) => unhandled.push(event.reason);
    addEventListener("unhandledrejection", note);
    const { counter, errors } = setup();
    const store = counter("a", { actions: { go: async () => explode(), wait: (_, For) => void For("typo") } });
    store.actions.go();
    store.actions.wait();
    counter("b", { init: async () => explode() });
    await nextTask();
    await nextTask();
    removeEventListener("unhandledrejection", note);
    expect([unhandled, errors.length]).to.eql([[], 3]);
  });
});

describe("error reports", () => {
  it("go to the console only while there is no onError handler", () => {
    const [dispatcher, registerStore] = createRegisterStore();
    const store = registerStore({ id: "a", init: () => 0, actions: { go: explode } });
    const subscription = dispatcher.onError(() => {});
    expect(withConsoleErrors(store.actions.go)).to.eql([]);
    subscription.off();
    expect(withConsoleErrors(store.actions.go)).to.eql([["%s:", "a", boom]]);
  });

  it("reach the other handlers when one throws, and the queue goes on", () => {
    const { dispatcher, counter } = setup();
    const store = counter("a", { actions: { go: explode } });
    dispatcher.onError(() => JSON.parse(""));
    const later = collect((callback) => dispatcher.onError(callback));
    expect(withConsoleErrors(store.actions.go)).to.have.length(1);
    store.actions.add();
    expect([later.length, store.getState()]).to.eql([1, 1]);
  });

  it("do not stop the queue when the console throws", () => {
    const [, registerStore] = createRegisterStore();
    const store = registerStore({ init: () => 0, actions: { go: explode, touch() {} } });
    const seen = collect(store.subscribeTo.All);
    withConsoleErrors(() => {
      console.error = explode;
      store.actions.go();
    });
    store.actions.touch();
    expect(seen).to.eql([0]);
  });

  it("can be made by an extension", () => {
    const { dispatcher, errors } = setup();
    dispatcher.report("mine", boom);
    expect(errors).to.eql([{ owner: "mine", error: boom }]);
  });
});
