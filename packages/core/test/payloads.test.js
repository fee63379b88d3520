import { expect } from "chai";
import { withEvents } from "lumenflux";
import { collect, setup } from "./setup.js";

describe("payloads and names", () => {
  it("delivers a payload as given, by every way of sending", () => {
    const seen = [];
    const store = setup().counter("a", {
      actions: {
        take: (payload) => void seen.push(payload),
        pass(payload) {
          this.sendAction("take", payload);
        },
      },
    });
    for (const payload of [5, 0, null, undefined, [1, 2], new File([], "a.txt"), { type: "mine" }]) {
      store.actions.take(payload);
      store.dispatch("take", payload);
      store.actions.pass(payload);
      expect(seen.splice(0).map((value) => value === payload)).to.eql([true, true, true]);
    }
  });

  it("gives handlers the very object passed to dispatcher.dispatch", () => {
    const { dispatcher, counter } = setup();
    const action = { type: "take", amount: 1 };
    let seen;
    counter("a", { actions: { take: (payload) => void (seen = payload) } });
    dispatcher.dispatch(action);
    expect(seen).to.equal(action);
  });

  for (const name of ["toString", "constructor", "__proto__", "hasOwnProperty", "getState", "nextState", ""]) {
    it(`treats "${name}" as ordinary text`, async () => {
      const { dispatcher, registerStore, counter, errors } = setup();
      const bystander = collect(counter("bystander").subscribeTo.All);
      dispatcher.dispatch({ type: name });
      const store = registerStore({
        id: name,
        init: () => 0,
        events: withEvents({ [name]: "" }),
        actions: {
          [name]() {
            this.nextState(this.getState() + 1);
            return this.events[name];
          },
        },
      });
      const seen = collect(store.subscribeTo[name]);
      store.actions[name]();
      await store.dispatch(name);
      expect(Object.entries(dispatcher.snapshot())).to.deep.include([name, 2]);
      await dispatcher.restore({ [name]: 7 });
      expect([seen, store.getState(), bystander, errors]).to.eql([[1, 2], 7, [], []]);
    });
  }
});
