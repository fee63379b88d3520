import { expect } from "chai";
import { causeOf, collect, deferred, setup } from "./setup.js";

describe("the order of actions", () => {
  it("commits and notifies a synchronous action before the call returns", () => {
    const store = setup().counter("a");
    const seen = collect(store.subscribeTo.All);
    expect(store.actions.add(5)).to.equal(undefined);
    expect([store.getSnapshot(), seen]).to.eql([5, [5]]);
  });

  it("starts an async handler at once, and holds later actions until it ends", async () => {
    const { dispatcher, counter } = setup();
    const gate = deferred();
    const log = [];
    const store = counter("a", {
      actions: {
        async slow() {
          log.push("start");
          await gate.promise;
          log.push("end");
        },
        note: (text) => void log.push(text),
      },
    });
    store.actions.slow();
    store.actions.note("first");
    store.actions.note("second");
    expect(log).to.eql(["start"]);
    gate.resolve();
    await dispatcher.settled();
    expect(log).to.eql(["start", "end", "first", "second"]);
  });

  it("queues what handlers and subscribers send, first in, first out", () => {
    const log = [];
    const store = setup().counter("a", {
      actions: {
        begin() {
          this.sendAction("note", "sendAction");
          store.actions.note("helper");
          log.push("handler");
        },
        note: (text) => (log.push(text), null),
      },
    });
    store.subscribeTo.All(() => {
      store.actions.note("subscriber");
      log.push("notified");
    });
    store.actions.begin();
    expect(log).to.eql(["handler", "notified", "sendAction", "helper", "subscriber"]);
  });

  it("starts the stores of one action in registration order, fallbacks among them", () => {
    const { dispatcher, registerStore } = setup();
    const log = [];
    const store = (id, definition) => registerStore({ id, init: () => 0, actions: {}, ...definition });
    function note() {
      log.push(this.id);
    }
    store("3", { dispatchHandler: note });
    store("2", { actions: { go: note } });
    store("other", { actions: { stop: note } });
    store("1", { dispatchHandler: note });
    store("0", { actions: { go: note }, dispatchHandler: note });
    dispatcher.dispatch({ type: "go" });
    expect(log).to.eql(["3", "2", "1", "0"]);
  });

  it("reports an action with no type, and does not throw", () => {
    const { dispatcher, errors } = setup();
    for (const action of [undefined, null, {}, { type: 1 }, "add"]) dispatcher.dispatch(action);
    expect(errors.map(({ error }) => causeOf(error))).to.eql(
      Array(5).fill("dispatch() takes an object with a string type"),
    );
  });
});
