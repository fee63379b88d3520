import { expect } from "chai";
import { derive, serverStateOf } from "lumenflux";
import { collect, deferred, rejection, setup } from "./setup.js";

describe("hydrate", () => {
  it("sets registered stores in one cycle, and stands in for the init of later ones", async () => {
    const { dispatcher, counter } = setup();
    const a = counter("a");
    counter("b");
    const seen = collect((callback) => a.subscribeTo.All(() => callback(dispatcher.snapshot())));
    await dispatcher.hydrate({ a: 1, b: 2, c: 3 });
    const c = counter("c", { init: () => expect.fail("init ran") });
    expect([seen, c.getState()]).to.eql([[{ a: 1, b: 2 }], 3]);
  });

  it("keeps the server's state at hand, whatever happens next", () => {
    const { dispatcher, counter } = setup();
    const [a, plain] = [counter("a"), counter("plain")];
    dispatcher.hydrate({ a: undefined, b: 2 });
    const b = counter("b");
    dispatcher.restore({ a: 7, b: 7 });
    expect([a, b, plain].map(serverStateOf)).to.eql([{ state: undefined }, { state: 2 }, undefined]);
  });

  it("gives what a derived value was on the server, as one object", () => {
    const { dispatcher, counter } = setup();
    const [a, b] = ["a", "b"].map((id) => counter(id));
    const pair = derive([derive([a], (n) => n * 10), b], (...both) => both);
    expect(serverStateOf(pair)).to.equal(undefined);
    dispatcher.hydrate({ a: 1, b: 2 });
    const server = serverStateOf(pair);
    a.actions.add();
    expect([server.state, pair.getSnapshot(), serverStateOf(pair) === server]).to.eql([[10, 2], [20, 3], true]);
  });

  it("shows views the server's state while it waits, and lets later actions build on it", async () => {
    const { dispatcher, counter } = setup();
    const gate = deferred();
    const [waiting, slow] = [counter("waiting", { init: () => gate.promise }), counter("slow")];
    dispatcher.hydrate({ waiting: 10, slow: 20, late: 30 });
    const late = counter("late");
    const stores = [waiting, slow, late];
    expect(stores.map((store) => store.getSnapshot())).to.eql([10, 20, 30]);
    slow.actions.add();
    gate.resolve(0);
    await dispatcher.settled();
    expect(stores.map((store) => store.getSnapshot())).to.eql([11, 21, 31]);
  });

  it("rejects and reports anything but an object of states", async () => {
    const { dispatcher, errors } = setup();
    for (const wrong of [undefined, null, "{}", [], () => ({})]) {
      const error = await rejection(dispatcher.hydrate(wrong));
      expect([error.code, error.message.split(" ")[0], errors.pop().error]).to.eql([
        "invalid-states",
        "hydrate()",
        error,
      ]);
    }
  });
});
