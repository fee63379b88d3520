import { expect } from "chai";
import { transaction } from "lumenflux";
import { addOrder, cleanUpAfterEach, createApp, describeBoth, mount, serve, textOf, until } from "./setup.js";

cleanUpAfterEach();

/** Each line of the list of steps, without its duration. */
const stepsOf = (ui) => ui.all(".steps > li").map((step) => textOf(step).replace(/ · <?[\d.]+ m?s/, ""));

/** Sends one transaction, calling `step` with each number from 1 to `count`. */
function sendSteps(count, step) {
  return transaction(() => {
    for (let number = 1; number <= count; number++) step(number);
  }).catch(() => {});
}

describeBoth("a transaction", (setup) => {
  it("is one row, which counts its steps if it has several", async () => {
    const { ui, ...app } = setup();
    await addOrder(app)(4);
    await transaction(() => app.counter.actions.add(1));
    await transaction(() => app.counter.actions.add(1), { type: "raise" });
    expect(textOf(await ui.row(3))).to.include("raise add counter.count 4 → 5");
    expect(textOf(await ui.row(2))).to.include("@transaction add counter.count 3 → 4");
    expect(textOf(await ui.row(1))).to.include(
      "order 4-step transaction add, pay, put counter.count 0 → 3, wallet 10 → 6",
    );
    expect(ui.ids()).to.eql([1, 2, 3]);
  });

  it("is found by the type of a step, run or not", async () => {
    const { ui, ...app } = setup();
    await addOrder(app)(40);
    app.counter.actions.add(1);
    await ui.row(2);
    for (const [query, ids] of Object.entries({ pay: [1], put: [1], add: [1, 2], "-pay": [2], transaction: [1] })) {
      await ui.filter(query);
      expect(ui.ids(), query).to.eql(ids);
    }
  });

  it("lists its steps in order, above one diff", async () => {
    const { ui, ...app } = setup();
    await addOrder(app)(4);
    await ui.row(1);
    expect(stepsOf(ui)).to.eql([
      "1 add in counter payload: 1",
      "2 pay in wallet, ledger as note payload: { price: 4 }",
      "3 add in counter payload: 2",
      '4 put in box payload: "thé 🍵"',
    ]);
    expect(ui.all("[aria-label='Changes in counter'] li").map(textOf)).to.eql(["count 0 → 3"]);
    expect(ui.details()).not.to.include("leaves out");
  });

  it("says which step failed, and which never ran", async () => {
    const { ui, ...app } = setup();
    await addOrder(app)(40);
    await ui.row(1);
    expect(ui.details()).to.include("Rolled back at step 2 of 4: wallet failed.");
    expect(stepsOf(ui)).to.eql([
      "1 add in counter payload: 1",
      "2 pay failed in wallet (failed), ledger as note payload: { price: 40 }",
      "3 add never ran because step 2 failed payload: 2",
      '4 put never ran because step 2 failed payload: "thé 🍵"',
    ]);
  });

  it("lists a step that no store handles", async () => {
    const { ui, dispatcher } = setup();
    await transaction(() => void dispatcher.dispatch({ type: "lost" }));
    await ui.row(1);
    expect(stepsOf(ui)[0]).to.include("1 lost no store took part");
  });

  it("does not draw a store as busy between its steps", async () => {
    const { ui, ...app } = setup();
    await addOrder(app)(4);
    await ui.row(1);
    expect(ui.all(".waterfall .name").map(textOf)).to.eql(["1 counter", "2 wallet", "2 ledger", "3 counter", "4 box"]);
    const [first, paying, , third] = ui.all(".bar").map((bar) => bar.getBoundingClientRect());
    // No bar is narrower than 3 px.
    expect(first.right).to.be.at.most(paying.left + 4);
    expect(third.left).to.be.at.least(paying.right - 4);
    expect(ui.all(".wait").map(textOf)).to.eql(["waits for wallet"]);
  });

  it("is one move in time", async () => {
    const { ui, ...app } = setup();
    const shown = () => `${app.counter.getSnapshot().count} ${app.box.getSnapshot()}`;
    await addOrder(app)(4);
    app.counter.actions.add(10);
    await ui.row(2);
    expect(ui.one("[type=range]").max).to.equal("2");
    await ui.scrub(1);
    await until(() => shown() === "3 thé 🍵");
    await ui.scrub(0);
    await until(() => shown() === "0 null");
  });

  it("shows markup in a step as text", async () => {
    const { ui, registerStore } = setup();
    const markup = "<img src=data:,>";
    const store = registerStore({ id: markup, init: () => 0, actions: { [markup]() {} } });
    await transaction(() => store.actions[markup](markup), { type: markup });
    await ui.row(1);
    expect(stepsOf(ui)).to.eql([`1 ${markup} in ${markup} payload: "${markup}"`]);
    expect(ui.all("img")).to.eql([]);
  });

  it("of 100,000 steps keeps the first and the failed one, and says what it left out", async () => {
    const { ui, counter, box } = setup();
    await sendSteps(100_000, (number) => {
      if (number === 500) box.actions.put(1);
      else if (number === 60_000) counter.actions.fail("no");
      else counter.actions.add(number);
    });
    expect(textOf(await ui.row(1))).to.include("100000 steps");
    expect(stepsOf(ui).slice(9, 13)).to.eql([
      "10 add in counter payload: 10",
      "Steps 11 to 59999 ran (not shown).",
      '60000 fail failed in counter payload: "no"',
      "60001 add never ran because step 60000 failed payload: 60001",
    ]);
    expect(stepsOf(ui).at(-1)).to.equal("Steps 60004 to 100000 never ran (not shown).");
    expect(ui.details()).to.include("keeps 121 of these 100000 steps, and leaves out 99879");
    expect(ui.details()).to.include("only among those: put.");
    await ui.click("Show more steps (107 left)");
    expect(stepsOf(ui)[50]).to.equal("Steps 51 to 59999 ran (not shown).");
    await ui.filter("put");
    expect(ui.ids()).to.eql([1]);

    const trace = await ui.exportTrace();
    expect(trace.length).to.be.below(50_000);
    expect(await ui.importTrace(trace)).to.equal("");
    expect(ui.details()).to.include("leaves out 99879");
  });

  it("stays small when each of its steps has many stores that wait", async () => {
    const { ui, registerStore, counter } = setup();
    for (let index = 0; index < 50; index++) {
      registerStore({ id: `follower ${index}`, init: () => 0, actions: { add: (_, For) => For("counter") } });
    }
    await sendSteps(300, () => counter.actions.add(1));
    await ui.row(1);
    expect(ui.details()).to.include("keeps 10 of these 300 steps");
    expect(ui.details()).to.include("follower 0 as add · waited for counter");
    expect(ui.details()).to.include("count 0 → 300");
    expect((await ui.exportTrace()).length).to.be.below(120_000);
  });

  it("copies the failed step's payload, even if those before it took all the room", async () => {
    const { ui, counter, box } = setup();
    await sendSteps(100, (number) => {
      if (number === 100) counter.actions.fail({ reason: "last" });
      else box.actions.put(Array.from({ length: 2000 }, (_, index) => number + index));
    });
    await ui.row(1);
    await ui.click("Show more steps (89 left)");
    expect(stepsOf(ui)[49]).to.equal("50 put in box payload: [Not captured]");
    expect(stepsOf(ui).at(-1)).to.equal('100 fail failed in counter payload: { reason: "last" }');
  });
});

describe("a transaction too large for a port", () => {
  it("arrives with its steps and waits, without their values", async () => {
    const app = createApp();
    for (const id of "abc") {
      const texts = Array.from({ length: 180 }, (_, index) => `${id}${index}`.padEnd(10_000));
      app.registerStore({ id, init: () => texts, actions: { put() {} } });
    }
    const ui = mount({ port: serve(app.dispatcher).port });
    await addOrder(app)(4);
    await ui.row(1);
    expect(stepsOf(ui)[3]).to.equal("4 put in box, a, b, c payload: [Too large to send]");
    expect(ui.all(".wait").map(textOf)).to.eql(["waits for wallet"]);
  });

  it("arrives without its waits, if those alone are too many", async () => {
    const { dispatcher, registerStore, counter } = createApp();
    const id = "long".padEnd(500, "g");
    registerStore({ id, init: () => 0, actions: { add() {} } });
    const add = (_, For) => Promise.all(Array.from({ length: 8000 }, () => For(id))).then(() => {});
    registerStore({ id: "eager", init: () => 0, actions: { add } });
    const ui = mount({ port: serve(dispatcher).port });
    await transaction(() => counter.actions.add(1));
    await ui.row(1);
    expect(stepsOf(ui)[0]).to.include("1 add in counter, long");
    expect(ui.all(".wait")).to.eql([]);
  });
});
