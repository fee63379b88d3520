import { expect } from "chai";
import { Collection, transaction } from "lumenflux";
import { connectReduxDevtools } from "lumenflux/devtools";
import { installMonitor } from "./monitor.js";
import { addOrder, addSaving, createApp } from "./setup.js";

const fixture = await (await fetch(new URL("fixtures/redux-export.json", import.meta.url))).json();

function setup(options) {
  const app = createApp();
  const monitor = installMonitor();
  const connection = connectReduxDevtools(app.dispatcher, options);
  const add = (...amounts) => amounts.forEach((amount) => app.counter.actions.add(amount));
  /** What views show, then the real count. */
  const counts = () => [app.counter.getSnapshot().count, app.counter.getState().count];
  return { ...app, monitor, connection, add, counts };
}

describe("connectReduxDevtools", () => {
  afterEach(() => delete globalThis.__REDUX_DEVTOOLS_EXTENSION__);

  it("does nothing without the extension, but still checks maxAge", () => {
    expect(() => connectReduxDevtools().off()).not.to.throw();
    expect(() => connectReduxDevtools(undefined, { maxAge: 1 })).to.throw("maxAge must be a whole number, 2 or more");
  });

  it("passes maxAge, and only the features that it supports", () => {
    const { options } = setup().monitor;
    expect(options.maxAge).to.equal(50);
    const enabled = Object.entries(options.features).filter(([, value]) => value);
    expect(Object.fromEntries(enabled)).to.eql({ pause: true, jump: true, skip: true, export: true, import: "custom" });
  });

  it("logs each cycle with the state of every store", () => {
    const { monitor, counter, add } = setup();
    add(2);
    counter.actions.fail("no");
    expect(monitor.actions().slice(1)).to.eql([
      { type: "add", payload: 2 },
      { type: "fail (rolled back)", payload: "no", error: "no" },
    ]);
    expect(monitor.states()).to.eql([0, 2, 2].map((count) => ({ counter: { count }, box: null })));
  });

  it("names an optimistic change's actions, what a take-back takes back, and a reset", async () => {
    const { monitor, dispatcher, counter } = setup();
    await addSaving({ dispatcher })(() => counter.actions.add(2))();
    await dispatcher.reset();
    const actions = monitor.actions().slice(1);
    expect(actions.map(({ type }) => type)).to.eql([
      "@optimistic: add",
      "@takeBack (takes back @optimistic: add)",
      "@reset",
    ]);
    expect(actions[1].takesBack).to.eql([{ type: "@optimistic", steps: actions[0].steps }]);
    expect(monitor.states().map(({ counter }) => counter.count)).to.eql([0, 2, 0, 0]);
  });

  it("says where a change came from", async () => {
    const { monitor, dispatcher, box } = setup();
    await dispatcher.hydrate({ box: 1 });
    await dispatcher.load(box, () => 2, { type: "@persist", origin: "tab" });
    await dispatcher.restore({ box: 3 });
    expect(
      monitor
        .actions()
        .map(({ type, origin }) => [type, origin])
        .slice(1),
    ).to.eql([
      ["@hydrate (server)", "server"],
      ["@persist (another tab)", "tab"],
      ["@restore", "restore"],
    ]);
  });

  it("logs a transaction as one action with its steps", async () => {
    const { monitor, ...app } = setup();
    await addOrder(app)(40);
    const [, { type, steps, error, ...rest }, ...later] = monitor.actions();
    expect([type, error.$described, rest, later]).to.eql([
      "order (rolled back)",
      "RangeError: Too little money",
      {},
      [],
    ]);
    expect(steps).to.eql([
      { number: 1, type: "add", payload: 1, outcome: "ran", handlers: { counter: "add" } },
      {
        number: 2,
        type: "pay",
        payload: { price: 40 },
        outcome: "failed",
        handlers: { wallet: "pay", ledger: "note" },
      },
      { number: 3, type: "add", payload: 2, outcome: "never ran", handlers: {} },
      { number: 4, type: "put", payload: "thé 🍵", outcome: "never ran", handlers: {} },
    ]);
  });

  it("counts the steps that it leaves out of a long transaction", async () => {
    const { monitor, add } = setup();
    await transaction(() => Array.from({ length: 100_000 }, () => add(1)));
    const { steps, stepsLeftOut } = monitor.actions()[1];
    expect([steps.length, steps.at(-1).number, stepsLeftOut]).to.eql([101, 100_000, 99_899]);
  });

  it("imports a transaction, and jumps over it in one move", async () => {
    const from = setup();
    await transaction(() => from.add(1, 2));
    from.add(10);
    const { monitor, counts } = setup();
    monitor.command("IMPORT_STATE", { nextLiftedState: from.monitor.history });
    expect(monitor.actions()[1].steps.map(({ payload }) => payload)).to.eql([1, 2]);
    monitor.command("JUMP_TO_ACTION", { actionId: 1 });
    expect(counts()).to.eql([3, 13]);
    monitor.command("JUMP_TO_ACTION", { actionId: 0 });
    expect(counts()).to.eql([0, 13]);
  });

  it("logs what JSON cannot hold", () => {
    const { monitor, box } = setup();
    const state = { map: new Map([[1n, NaN]]), node: document.body };
    box.actions.put(Object.assign(state, { self: state }));
    expect(monitor.states()[1].box).to.eql({
      map: { $Map: [[{ $BigInt: "1" }, { $Number: "NaN" }]] },
      node: { $described: "<body>" },
      self: { $described: "[Circular]" },
    });
  });

  it("jumps to the real objects, for views only, and resumes at the last action", () => {
    const { monitor, box, add, counts } = setup();
    const state = new Map([["at", new Date()]]);
    box.actions.put(state);
    box.actions.put(null);
    add(1);
    monitor.command("JUMP_TO_ACTION", { actionId: 1 });
    expect(box.getSnapshot()).to.equal(state);
    add(10);
    expect(counts()).to.eql([0, 11]);
    monitor.command("JUMP_TO_STATE", { index: 4 });
    add(100);
    expect(counts()).to.eql([111, 111]);
    expect(monitor.actions()).to.have.length(6);
  });

  it("stays in step with the monitor past maxAge and across a pause", () => {
    const { monitor, add, counts } = setup({ maxAge: 4 });
    add(1, 1, 1, 1, 1);
    monitor.pause(true);
    add(100);
    monitor.pause(false);
    add(1, 1);
    expect(monitor.states().map(({ counter }) => counter.count)).to.eql([5, 105, 106, 107]);
    for (const [index, { counter }] of monitor.states().entries()) {
      monitor.command("JUMP_TO_STATE", { index });
      expect(counts()[0]).to.equal(counter.count);
      monitor.command("JUMP_TO_STATE", { index: (index + 1) % 4 });
      monitor.command("JUMP_TO_ACTION", { actionId: monitor.history.stagedActionIds[index] });
      expect(counts()[0]).to.equal(counter.count);
    }
  });

  it("commits, rolls back to the commit, and resets to the start", () => {
    const { monitor, registerStore, dispatcher, add, counts } = setup();
    const late = registerStore({ id: "late", init: () => "first", actions: {} });
    void dispatcher.restore({ late: "second" });
    add(1);
    monitor.command("COMMIT");
    add(10);
    expect(monitor.actions()).to.have.length(2);
    monitor.command("ROLLBACK");
    expect(counts()).to.eql([1, 1]);
    monitor.command("RESET");
    expect([...counts(), late.getState()]).to.eql([0, 0, "first"]);
    expect(monitor.states()).to.eql([{ counter: { count: 0 }, box: null, late: "first" }]);
  });

  it("commits the state on show when it is in the past", () => {
    const { monitor, add, counts } = setup();
    add(1, 10);
    monitor.command("JUMP_TO_ACTION", { actionId: 1 });
    monitor.command("COMMIT");
    add(100);
    expect(counts()).to.eql([101, 101]);
  });

  it("resets at its turn in the queue", async () => {
    const { monitor, dispatcher, counter, add, counts } = setup();
    add(1);
    counter.actions.hold(Promise.resolve());
    monitor.command("RESET");
    add(10);
    await dispatcher.settled();
    expect(counts()).to.eql([10, 10]);
    expect(monitor.actions().map(({ type }) => type)).to.eql(["@@INIT", "add"]);
  });

  it("imports an export, Maps and Dates included, and goes on from it", () => {
    const { monitor, box, add, counts } = setup();
    monitor.command("IMPORT_STATE", { nextLiftedState: fixture });
    expect(box.getState()).to.eql({ $Date: "mine", when: new Map([[new Date(0), new Set([1n, undefined])]]) });
    add(10);
    expect(monitor.history.stagedActionIds).to.eql([0, 1, 2, 3]);
    monitor.command("JUMP_TO_ACTION", { actionId: 1 });
    expect([...counts(), box.getSnapshot()]).to.eql([2, 12, null]);
    expect(monitor.errors).to.eql([]);
  });

  it("logs a Collection, and imports it as one", () => {
    const from = setup();
    from.box.actions.put(new Collection([[1, "tea"]]));
    expect(from.monitor.states()[1].box).to.eql({ $Collection: [[1, "tea"]] });
    const { monitor, box } = setup();
    monitor.command("IMPORT_STATE", { nextLiftedState: from.monitor.history });
    expect(box.getState().with(2, "rice").values()).to.eql(["tea", "rice"]);
  });

  it("logs a Map as one, whatever its class is called", () => {
    const { box, monitor } = setup();
    box.actions.put(new (class Collection extends Map {})([[{ id: 1 }, "tea"]]));
    expect(monitor.states()[1].box).to.eql({ $Map: [[{ id: 1 }, "tea"]] });
  });

  it("leaves a store alone whose imported state is only a description", () => {
    const from = setup();
    from.box.actions.put({ callback() {} });
    from.add(1);
    const { monitor, box, counts } = setup();
    monitor.command("IMPORT_STATE", { nextLiftedState: from.monitor.history });
    expect([...counts(), box.getState()]).to.eql([1, 1, null]);
    expect(monitor.errors).to.eql(["Not in the file in full, so left as they are: box."]);
    expect(monitor.states().at(-1)).to.eql({ counter: { count: 1 }, box: null });
  });

  it("refuses a wrong import with the cause, and changes nothing", () => {
    const { monitor, add, counts } = setup();
    add(1);
    const refused = [
      [undefined, "no states by store id"],
      [[{ type: "INCREMENT" }], "no states by store id"],
      [{ ...fixture, stagedActionIds: [0] }, "actions do not match its states"],
      [{ ...fixture, stagedActionIds: [0, 1, 1] }, "actions do not match its states"],
      [{ ...fixture, actionsById: { ...fixture.actionsById, 1: {} } }, "actions do not match its states"],
      [{ ...fixture, computedStates: Array(3).fill({ state: { other: 1 } }) }, "none of its stores"],
    ];
    for (const [nextLiftedState, cause] of refused) {
      monitor.command("IMPORT_STATE", { nextLiftedState });
      expect(monitor.errors.pop()).to.include(cause);
    }
    expect([...counts(), monitor.actions().length]).to.eql([1, 1, 2]);
  });

  it("leaves out the oldest rows of a list that is too large for one message", () => {
    const { monitor, box, add, counts } = setup();
    // Each row has 5.7 MB, so that eleven fit.
    box.actions.put(Array(190).fill("茶".repeat(10_000)));
    add(...Array(14).fill(1));
    monitor.pause(true);
    add(10);
    monitor.pause(false);
    expect(monitor.states().map(({ counter }) => counter.count)).to.eql([5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 24]);
    monitor.command("JUMP_TO_ACTION", { actionId: 0 });
    expect(counts()).to.eql([5, 24]);
  });

  it("stops logging and returns to the present on off()", () => {
    const { monitor, connection, add, counts } = setup();
    add(1);
    monitor.command("JUMP_TO_STATE", { index: 0 });
    connection.off();
    add(10);
    expect([...counts(), monitor.actions().length]).to.eql([11, 11, 2]);
  });
});
