import { expect } from "chai";
import { Collection, transaction } from "lumenflux";
import { effect } from "lumenflux/effects";
import { createHistory } from "lumenflux/history";
import { throwing } from "../../core/test/setup.js";
import { collect, deferred, setup } from "./setup.js";

const cardsOf = (titles) => [...titles].map((title) => ({ id: title, title }));

function board(options) {
  const context = setup();
  const store = context.registerStore({
    id: "board",
    init: () => ({ name: "Tea", cards: Collection.from(cardsOf("abc"), ({ id }) => id) }),
    actions: {
      rename(name) {
        this.nextState({ name }, true);
      },
      pushed(name) {
        this.nextState({ name }, true);
      },
      remove(id) {
        this.update((state) => ({ ...state, cards: state.cards.without(id) }));
      },
      edit({ id, title }) {
        this.update((state) => ({ ...state, cards: state.cards.update(id, (card) => ({ ...card, title })) }));
      },
      wait: (promise) => promise,
    },
  });
  const edits = createHistory([store], { ignore: [store.actions.pushed], ...options });
  const labelsOf = (steps) => steps.map(({ label }) => label);
  return {
    ...context,
    ...store.actions,
    store,
    edits,
    labels: () => Object.values(edits.steps.getSnapshot()).map(labelsOf),
    lastStep: () => edits.steps.getSnapshot().past.at(-1),
    shown: () =>
      [
        store.getSnapshot().name,
        ...store
          .getSnapshot()
          .cards.values()
          .map(({ title }) => title),
      ].join(),
  };
}

describe("a history's steps", () => {
  it("are listed in the order of time, and named by the option label", () => {
    const { edits, rename, labels } = board({ label: ({ type, payload }) => `${type} to ${payload}` });
    for (const name of ["A", "B", "C"]) rename(name);
    edits.undo();
    edits.undo();
    expect(labels()).to.eql([["rename to A"], ["rename to B", "rename to C"]]);
    edits.redo();
    expect(labels()).to.eql([["rename to A", "rename to B"], ["rename to C"]]);
    expect(edits.getSnapshot()).to.eql({ canUndo: true, canRedo: true });
  });

  it("are named by their type where label gives nothing or throws", () => {
    const names = { rename: () => undefined, remove: throwing("No label") };
    const { rename, remove, labels, errors } = board({ label: ({ type }) => names[type]?.() });
    rename("A");
    remove("a");
    transaction(() => [rename("B"), remove("b")], { type: "tidy" });
    expect(labels()).to.eql([["rename", "remove", "tidy"], []]);
    expect(errors.map(({ error }) => error.message)).to.eql(["No label"]);
  });

  it("stay the same objects through undo, redo and a growing group, which its first cycle names", () => {
    const { edits, rename, lastStep } = board({ group: () => true, label: ({ payload }) => payload });
    rename("A");
    const step = lastStep();
    rename("AB");
    edits.undo();
    expect(edits.steps.getSnapshot().future).to.have.ordered.members([step]);
    edits.redo();
    expect(edits.steps.getSnapshot().past).to.have.ordered.members([step]);
    expect(step).to.eql({ label: "A" });
  });

  it("tell subscribers of each change of the lists and of no other, with the history's snapshot up to date", () => {
    const { edits, rename, pushed, remove } = board({ group: ({ type }) => type === "rename", limit: 2 });
    const [heard, fromOther] = [[], []];
    edits.steps.subscribeTo.All(({ past }) => heard.push([past.length, edits.getSnapshot().canUndo]));
    edits.subscribeTo.All(() => fromOther.push(edits.steps.getSnapshot().past.length));
    rename("A");
    const snapshot = edits.steps.getSnapshot();
    rename("AB");
    expect(edits.steps.getSnapshot()).to.equal(snapshot);
    remove("a");
    remove("b");
    pushed("Theirs");
    edits.clear();
    expect(heard).to.eql([
      [1, true],
      [2, true],
      [2, true],
      [0, false],
    ]);
    expect(fromOther).to.eql([1, 0]);
  });

  it("show that someone else's change has ended the newest step", () => {
    const { rename, pushed, remove, labels } = board();
    remove("a");
    rename("Mine");
    pushed("Theirs");
    expect(labels()).to.eql([["remove"], []]);
  });
});

describe("history.revert", () => {
  it("takes back one step and keeps the later ones, as a step that can be undone", () => {
    const label = ({ type, payload }) => (type === "@revert" ? `take back ${payload.label}` : type);
    const { edits, remove, rename, edit, lastStep, labels, shown } = board({ label });
    remove("b");
    const removal = lastStep();
    rename("Cake");
    edit({ id: "c", title: "C" });
    const { revert } = edits;
    revert(removal);
    expect([shown(), labels()]).to.eql(["Cake,a,b,C", [["remove", "rename", "edit", "take back remove"], []]]);
    const states = [1, 2, 3, 4].map(() => (edits.undo(), shown()));
    expect(states).to.eql(["Cake,a,C", "Cake,a,c", "Tea,a,c", "Tea,a,b,c"]);
  });

  it("empties the redo list, fires the store's subscribers and has the origin of an undo", () => {
    const { dispatcher, store, edits, remove, rename, lastStep, labels } = board();
    remove("b");
    const removal = lastStep();
    rename("Cake");
    edits.undo();
    const [cycles, states] = [collect((push) => dispatcher.observe(push)), collect(store.subscribeTo.All)];
    edits.revert(removal);
    expect(cycles.map(({ type, origin }) => [type, origin])).to.eql([["@revert", "undo"]]);
    expect([states.length, labels()]).to.eql([1, [["remove", "@revert"], []]]);
  });

  it("does nothing the second time, until the revert is undone or reverted", () => {
    const { edits, rename, lastStep, shown } = board();
    rename("Cake");
    const step = lastStep();
    edits.revert(step);
    const revertStep = lastStep();
    rename("Scones");
    edits.revert(step);
    expect(shown()).to.equal("Scones,a,b,c");

    edits.revert(revertStep);
    expect(shown()).to.equal("Cake,a,b,c");
    edits.revert(step);
    expect(shown()).to.equal("Tea,a,b,c");
    edits.undo();
    edits.revert(step);
    expect(shown()).to.equal("Tea,a,b,c");
  });

  it("does nothing for a step that is undone, ended, another history's or without effect", () => {
    const { edits, rename, pushed, edit, remove, lastStep, labels, shown } = board();
    const other = board();
    other.remove("a");
    const steps = [() => rename("Mine"), () => edit({ id: "b", title: "B" }), () => remove("b"), () => remove("c")].map(
      (act) => (act(), lastStep()),
    );
    pushed("Theirs");
    edits.undo();
    for (const step of [steps[0], steps[1], steps[3], other.lastStep()]) edits.revert(step);
    expect([shown(), labels()]).to.eql(["Theirs,a,c", [["edit", "remove"], ["remove"]]]);
  });

  it("decides at its turn in the queue", async () => {
    const { dispatcher, edits, wait, rename, pushed, lastStep, shown } = board();
    rename("Mine");
    const gate = deferred();
    wait(gate.promise);
    pushed("Theirs");
    edits.revert(lastStep());
    gate.resolve();
    await dispatcher.settled();
    expect(shown()).to.equal("Theirs,a,b,c");
  });

  it("says what it takes", () => {
    const { edits } = board();
    for (const step of [undefined, 0, new Event("click")]) {
      expect(() => edits.revert(step))
        .to.throw("revert() takes a step")
        .with.property("code", "invalid-option");
    }
  });

  it("is taken back with the optimistic change that made it, and can then be made again", async () => {
    const { dispatcher, edits, remove, rename, lastStep, labels, shown } = board();
    remove("b");
    const removal = lastStep();
    rename("Cake");
    const reply = deferred();
    const restore = effect(() => reply.promise, { dispatcher, optimistic: () => edits.revert(removal) });
    const call = restore().catch(() => {});
    expect(shown()).to.equal("Cake,a,b,c");
    reply.reject(new Error("Refused"));
    await call;
    expect([shown(), labels()]).to.eql(["Cake,a,c", [["remove", "rename"], []]]);
    edits.revert(removal);
    expect(shown()).to.equal("Cake,a,b,c");
  });
});
