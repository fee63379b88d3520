import { expect } from "chai";
import { BaseStore, originOf, serverStateOf } from "lumenflux";
import { collect, deferred, rejection, setup } from "./setup.js";

const settable = (registerStore, init, id) =>
  registerStore({
    id,
    init,
    localActions: true,
    actions: {
      set(next) {
        this.nextState(next);
      },
    },
  });

describe("dispatcher.reset", () => {
  it("returns all stores but the spared ones to what init gives, in one cycle", () => {
    const { dispatcher, counter } = setup();
    const [a, b, spared] = ["a", "b", "spared"].map((id) => counter(id));
    a.actions.add(2);
    const records = collect((push) => dispatcher.observe(push));
    const seen = collect((push) => a.subscribeTo.All(() => push([b.getSnapshot(), spared.getSnapshot(), originOf(a)])));
    dispatcher.reset({ except: [spared] });
    expect(seen).to.eql([[0, 2, "reset"]]);
    expect(records.map(({ type, stores }) => [type, stores.length])).to.eql([["@reset", 2]]);
  });

  it("runs init again, which sees the stores before it reset, and waits for an async one", async () => {
    const { dispatcher, registerStore } = setup();
    let visits = 0;
    const first = settable(registerStore, () => ++visits);
    const second = settable(registerStore, async () => first.getState() * 10);
    first.actions.set(7);
    dispatcher.reset();
    await second.dispatch("set", 5).then(() => expect(second.getState()).to.equal(5));
    await dispatcher.reset();
    expect([first.getState(), second.getState()]).to.eql([3, 30]);
  });

  it("resets a class store", () => {
    const { dispatcher } = setup();
    const store = new (class extends BaseStore {
      initState() {
        this.nextState({ text: "" });
      }
      write({ text }) {
        this.nextState({ text });
      }
    })();
    dispatcher.registerStore(store);
    dispatcher.dispatch({ type: "write", text: "mine" });
    dispatcher.reset();
    expect(store.getState()).to.eql({ text: "" });
  });

  it("changes nothing if an init fails now, and passes over one that had failed before", async () => {
    const { dispatcher, registerStore, counter, errors } = setup();
    const [count, error] = [counter("count"), new Error("No")];
    await rejection(settable(registerStore, () => Promise.reject(error)).ready);
    let fails = false;
    settable(registerStore, () => (fails ? Promise.reject(error) : 0));
    await dispatcher.reset();
    count.actions.add(1);
    fails = true;
    expect([await rejection(dispatcher.reset()), count.getState(), errors.length]).to.eql([error, 1, 2]);
  });

  it("clears what a pending load brings", async () => {
    const { dispatcher, counter } = setup();
    const count = counter("count");
    dispatcher.load(
      count,
      Promise.resolve(() => 9),
    );
    await dispatcher.reset();
    expect(count.getState()).to.equal(0);
  });

  it("forgets a server's states, also those whose store is yet to come", async () => {
    const { dispatcher, counter } = setup();
    const early = counter("early");
    dispatcher.hydrate({ early: 5, lazy: 6 });
    await dispatcher.reset();
    expect([early.getState(), serverStateOf(early), counter("lazy").getState()]).to.eql([0, undefined, 0]);
  });

  it("calls onReset at once, and again if it has had to wait, past a handler that throws", async () => {
    const { dispatcher, registerStore, errors } = setup();
    const failing = dispatcher.onReset(() => undefined.missing);
    const calls = collect((push) => dispatcher.onReset(() => push("reset")));
    dispatcher.reset();
    expect([calls.length, errors.length]).to.eql([1, 1]);
    failing.off();
    const gate = deferred();
    registerStore({ init: () => 0, actions: { wait: () => gate.promise } }).actions.wait();
    const done = dispatcher.reset();
    expect(calls).to.have.length(2);
    gate.resolve();
    await done;
    expect([calls.length, errors.length]).to.eql([3, 1]);
  });

  it("refuses an except that is no list of its own stores", () => {
    const { dispatcher, counter } = setup();
    expect(() => dispatcher.reset({ except: counter("a") })).to.throw(/array of stores/);
    expect(() => dispatcher.reset({ except: ["a"] })).to.throw(/Expected a registered store/);
    expect(() => dispatcher.reset({ except: [setup().counter("b")] })).to.throw(/another dispatcher/);
  });
});
