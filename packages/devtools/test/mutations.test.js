import { expect } from "chai";
import { transaction } from "lumenflux";
import { settlesOn } from "./map-setup.js";
import { addCards, addOutbox, fillOutbox, stopOutboxes } from "./outbox-setup.js";
import { cleanUpAfterEach, createApp, describeBoth, describeEverywhere, mount, textOf, until } from "./setup.js";

cleanUpAfterEach();
afterEach(stopOutboxes);

const fixture = await (await fetch(new URL("fixtures/trace-v7.json", import.meta.url))).text();

const rowText = async (ui, id) => textOf(await ui.row(id)).replace(/ [<\d.]+ m?s$/, "");
const links = (ui) => ui.all(".mutation-links").map((line) => [...line.children].map(textOf).join(" "));
const viewChanges = (ui) => ui.all(".view .diff li").map(textOf);

describeEverywhere("a mutation's rows", (setup) => {
  it("show its input and what it did to the views, and not the queue", async () => {
    const app = setup();
    await fillOutbox(addCards(app));
    const ui = await app.look(11);
    expect(await Promise.all([1, 2, 3, 4, 7, 11].map((id) => rowText(ui, id)))).to.eql([
      '1 like "c1" cards["c1"].likes 0 → 1, total 0 → 1',
      "2 @outbox/sent like()",
      "3 @outbox/answered like()",
      '4 @confirm like() cards["c1"].likes 0 → 1, total 0 → 1',
      '7 @outbox/rejected rename() cards["c1"].title "<b>Rice</b>" → "Tea"',
      '11 rename { id: "c2", title: "Scones" } cards["c2"].title "Sc" → "Scones"',
    ]);
  });

  it("link to each other, from its call to its confirmation or rejection and back", async () => {
    const app = setup();
    await fillOutbox(addCards(app));
    await app.ui.row(11);
    const ui = await app.look(1);
    expect(links(ui)).to.eql(["like was made. #2 sent #3 answered #4 confirmed"]);
    expect(viewChanges(ui)).to.eql(['["c1"].likes 0 → 1', "state 0 → 1"]);
    await ui.click("#4 confirmed");
    expect(links(ui)).to.eql(["like was confirmed. #1 made #2 sent #3 answered"]);
    expect(ui.details()).to.include("No view changed in this cycle. View of cards when it was made, in #1");
    expect(viewChanges(ui)).to.eql(['["c1"].likes 0 → 1', "state 0 → 1"]);

    await ui.select(7);
    expect(links(ui)).to.eql(["rename was rejected. #5 made #6 sent"]);
    await ui.click("#5 made");
    expect(viewChanges(ui)).to.eql(['["c1"].title "Tea" → "<b>Rice</b>"']);
    await ui.select(11);
    expect(links(ui)).to.eql(["rename was made. #10 made"]);
  });

  it("are found by a record's id, by an event, and by the whole of the mutation's id", async () => {
    const app = setup();
    const { id } = await fillOutbox(addCards(app));
    const ui = await app.look(11);
    for (const [query, ids] of [
      ["c2", [8, 9, 10, 11]],
      ["likes made", [1, 8]],
      ["rejected", [7]],
      [id, [8, 9]],
      [id.slice(0, 8), []],
    ]) {
      await ui.filter(query);
      await settlesOn(ui.ids, ids);
    }
  });

  it("show how the server's reply changes the view", async () => {
    const app = setup();
    const { define, nextRequest } = addOutbox([app.counter]);
    define("add", app.counter.actions.add, { confirm: (reply) => app.counter.actions.add(reply) })(1);
    (await nextRequest()).accept(5);
    const ui = await app.look(4);
    expect(viewChanges(ui)).to.eql(["count 1 → 5"]);
  });

  it("name each mutation of a transaction, of a push and of a reset", async () => {
    const app = setup();
    const { like, rename, cards, outbox, nextRequest } = addCards(app);
    transaction(() => [like("c1"), rename({ id: "c2", title: "Rice" }), app.counter.actions.add(1)], { type: "both" });
    const { id } = await nextRequest();
    await outbox.receive(() => cards.actions.like("c1"), { includes: id });
    await app.dispatcher.reset();
    const ui = await app.look(4);
    await ui.select(1);
    expect(await rowText(ui, 1)).to.include("both like(), rename(), add cards");
    expect(links(ui)).to.eql(["like was made. #2 sent #3 confirmed #4 dropped", "rename was made. #4 dropped"]);
  });

  it("tell of a failed request, of its next try and of a discard", async () => {
    const app = setup();
    const { like, outbox, nextRequest } = addCards(app);
    like("c1");
    (await nextRequest()).fail(new Error("Offline"));
    await until(() => outbox.getSnapshot().error);
    outbox.retry();
    outbox.discard((await nextRequest()).id);
    const ui = await app.look(5);
    expect(links(ui)).to.eql(["like was discarded. #1 made #3 waiting #4 sent"]);
    expect(viewChanges(ui)).to.eql(['["c1"].likes 1 → 0', "state 1 → 0"]);
  });
});

describeBoth("a mutation's diff", (setup) => {
  it("is of the real views when it is made under time travel", async () => {
    const { ui, counter } = setup();
    const { define, outbox } = addOutbox([counter]);
    counter.actions.add(100);
    await ui.row(1);
    await ui.scrub(0);
    await until(() => counter.getSnapshot().count === 0);
    define("add", counter.actions.add)(1);
    expect(await rowText(ui, 2)).to.equal("2 add 1 counter.count 100 → 101");
    expect(outbox.view(counter).getSnapshot()).to.eql({ count: 0 });
  });

  it("costs no further run of apply while a queue is filled and confirmed", async () => {
    async function countRuns({ counter }) {
      const { define, nextRequest } = addOutbox([counter]);
      let runs = 0;
      const add = define("add", (amount) => (runs++, counter.actions.add(amount)));
      const calls = Array.from({ length: 10 }, () => add(1));
      for (const call of calls) await nextRequest().then(({ accept }) => (accept(), call));
      return runs;
    }
    expect(await countRuns(setup())).to.equal(await countRuns(createApp()));
  });
});

describe("a trace of version 7", () => {
  const open = () => mount({ dispatcher: createApp().dispatcher });

  it("opens with its mutations, and is written back as it was", async () => {
    const ui = open();
    expect(await ui.importTrace(fixture)).to.equal("");
    await ui.select(7);
    expect(links(ui)).to.eql(["rename was rejected. #5 made #6 sent"]);
    expect(viewChanges(ui)).to.eql(['["c1"].title "<b>Rice</b>" → "Tea"']);
    await ui.click("Outbox");
    expect(ui.all(".stage > p").map(textOf)).to.eql(["Rejected 1", "In flight 1", "Pending 1"]);
    expect(await ui.exportTrace()).to.equal(fixture);
  });

  it("is written only once a mutation is in the log", async () => {
    const app = createApp();
    const ui = mount({ dispatcher: app.dispatcher });
    const add = addOutbox([app.counter]).define("add", app.counter.actions.add);
    app.counter.actions.add(1);
    expect(JSON.parse(await ui.exportTrace()).version).to.equal(1);
    add(1);
    expect(JSON.parse(await ui.exportTrace()).version).to.equal(7);
  });

  it("is refused with the place if a mutation is wrong", async () => {
    const ui = open();
    for (const [change, cause] of [
      [(_, trace) => (trace.version = 6), "version should be 7, as the file holds a mutation"],
      [(_, trace) => (trace.cycles[0].outboxes = []), "outboxes should be a list of at least 1"],
      [(run) => (run.id = "other"), "outboxes[0].id should be the id of one of the cycle's stores"],
      [(run) => (run.mutations = []), "mutations should be a list of at least 1"],
      [(run) => (run.mutations[0].event = "toString"), "mutations[0].event should be one of made"],
      [(run) => (run.views[0].diff.changes[0].path = 1), "views[0].diff.changes[0].path should be text"],
      [(run) => (run.mutations[0].name = "other"), "checksum does not match"],
    ]) {
      const trace = JSON.parse(fixture);
      change(trace.cycles[0].outboxes[0], trace);
      expect(await ui.importTrace(JSON.stringify(trace))).to.include(cause);
    }
  });

  it("says so where its copy of a queue is no queue", async () => {
    const trace = { ...JSON.parse(fixture), checksum: undefined };
    trace.cycles.at(-1).stores[0].after = 0;
    const ui = open();
    expect(await ui.importTrace(JSON.stringify(trace))).to.equal("");
    await ui.click("Outbox");
    expect(textOf(ui.one(".queue"))).to.equal("The log has left out some or all of this queue.");
  });
});
