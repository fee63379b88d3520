import { expect } from "chai";
import { withEvents } from "lumenflux";
import { collect, setup } from "./setup.js";

describe("subscribers", () => {
  it("reports one that throws and runs the rest", async () => {
    const { counter, errors } = setup();
    const store = counter("a");
    const error = new Error("No");
    store.subscribeTo.All(() => {
      throw error;
    });
    const seen = collect(store.subscribeTo.All);
    await store.dispatch("add");
    expect([seen, errors]).to.eql([[1], [{ owner: "a", error }]]);
  });

  it("passes over those removed during a notification, and no other", () => {
    const store = setup().counter("a");
    const log = [];
    const subscriptions = [0, 1, 2, 3].map((index) =>
      store.subscribeTo.All(() => {
        log.push(index);
        if (index === 0) subscriptions.slice(0, 3).forEach(({ off }) => off());
      }),
    );
    store.actions.add();
    store.actions.add();
    expect(log).to.eql([0, 3, 3]);
  });

  it("makes one added during a notification wait for the next, on any store or event", () => {
    const { counter } = setup();
    const a = counter("a", { events: withEvents({ Added: "" }), actions: { add: () => "Added" } });
    const b = counter("b");
    let late;
    a.subscribeTo.All(() => (late ??= [a.subscribeTo.All, a.subscribeTo.Added, b.subscribeTo.All].map(collect)));
    a.actions.add();
    expect(late).to.eql([[], [], []]);
    a.actions.add();
    expect(late).to.eql([[0], [0], [2]]);
  });

  it("calls one that a handler added", () => {
    let seen;
    const store = setup().counter("a", { actions: { go: () => void (seen = collect(store.subscribeTo.All)) } });
    store.actions.go();
    expect(seen).to.eql([0]);
  });

  it("keeps two subscriptions of one function apart, and takes off() twice", () => {
    const store = setup().counter("a");
    let calls = 0;
    const count = () => calls++;
    const first = store.subscribeTo.All(count);
    store.subscribeTo.All(count);
    first.off();
    store.subscribeTo.All(count);
    first.off();
    store.actions.add();
    expect(calls).to.equal(2);
  });
});
