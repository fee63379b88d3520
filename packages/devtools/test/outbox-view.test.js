import { expect } from "chai";
import { ONE, connect, update } from "./far-side.js";
import { settlesOn } from "./map-setup.js";
import { addCards, addOutbox, fillOutbox, stopOutboxes } from "./outbox-setup.js";
import { cleanUpAfterEach, createApp, describeBoth, mount, serve, textOf, until } from "./setup.js";

cleanUpAfterEach();
afterEach(stopOutboxes);

/** The names and inputs in each list of the view, by its title. */
const listsOf = (ui) =>
  Object.fromEntries(
    ui
      .all(".stage ul")
      .map((list) => [
        list.getAttribute("aria-label"),
        [...list.children].map((item) => [...item.querySelectorAll(".type, .tree")].map(textOf).join(" ")),
      ]),
  );

const liveButtons = (ui) =>
  ui
    .all(".outbox button")
    .map(textOf)
    .filter((label) => !label.startsWith("Show"));

const FILLED = {
  Rejected: ['rename input: { id: "c1", title: "<b>Rice</b>" } error: Rejection: Not yours'],
  "In flight": ['like input: "c2"'],
  Pending: ['rename input: { id: "c2", title: "Scones" }'],
};

async function openFilled(app) {
  const saving = addCards(app);
  const request = await fillOutbox(saving);
  await app.ui.row(11);
  await app.ui.click("Outbox");
  await settlesOn(() => listsOf(app.ui), FILLED);
  return { ...saving, request };
}

describeBoth("the outbox's view", (setup) => {
  it("is offered only while there is an outbox", async () => {
    const { ui, counter, registerStore } = setup();
    registerStore({ id: "@outbox", init: () => ({ entries: [] }), actions: {} });
    counter.actions.add(1);
    await ui.row(1);
    expect(ui.button("Outbox")).to.equal(undefined);

    const { outbox } = addOutbox([counter]);
    counter.actions.add(1);
    await ui.click("Outbox");
    await until(() => textOf(ui.one(".outboxes")).includes("No mutation is pending or rejected"));
    expect(ui.all(".outbox .type").map(textOf)).to.eql(["@outbox-2"]);
    outbox.off();
    await until(() => !ui.button("Outbox"));
    expect(ui.ids()).to.eql([1, 2]);
  });

  it("lists the mutations, and how each view differs from its confirmed state", async () => {
    const { ui, ...app } = setup();
    const { request, cards } = await openFilled({ ui, ...app });
    expect(ui.changes()).to.eql(['["c2"].title "Tea" → "Scones"', '["c2"].likes 0 → 1', "state 1 → 2"]);
    expect(ui.all(".view strong").map(textOf)).to.eql(["View of cards", "View of total"]);

    cards.actions.like("c2");
    await settlesOn(ui.changes, ['["c2"].title "Tea" → "Scones"', '["c2"].likes 1 → 2', "state 2 → 3"]);
    request.accept();
    await settlesOn(ui.changes, ['["c2"].title "Tea" → "Scones"']);
    await settlesOn(() => listsOf(ui), { Rejected: FILLED.Rejected, "In flight": FILLED.Pending });
  });

  it("discards a rejected, a pending and a sent mutation", async () => {
    const app = setup();
    const { outbox, request } = await openFilled(app);
    const discardFirstOf = (stage) => app.ui.one(`.${stage} [aria-label^=Discard]`).click();
    discardFirstOf("queued");
    await settlesOn(() => Object.keys(listsOf(app.ui)), ["Rejected", "In flight"]);
    discardFirstOf("rejected");
    await settlesOn(() => Object.keys(listsOf(app.ui)), ["In flight"]);
    discardFirstOf("sent");
    await settlesOn(() => listsOf(app.ui), {});
    expect(outbox.getSnapshot()).to.deep.include({ pending: [], rejected: [] });
    expect(request.signal.aborted).to.equal(true);
    expect(textOf(app.ui.one(".differences"))).to.equal("Each view is the same as its confirmed state.");
  });

  it("shows why a request failed, and retries it", async () => {
    const app = setup();
    const { request, nextRequest } = await openFilled(app);
    expect(app.ui.button("Retry now").getAttribute("aria-disabled")).to.equal("true");
    // The outbox's own pause then lasts for days, so only the button can end it.
    const { random } = Math;
    Math.random = () => 1e6;
    request.fail(new Error("Offline"));
    await until(() => listsOf(app.ui)["To be retried"]).finally(() => (Math.random = random));
    expect(textOf(app.ui.one(".outbox")))
      .to.include("waiting to retry")
      .and.include("Error: Offline");
    await app.ui.click("Retry now");
    expect((await nextRequest()).id).to.equal(request.id);
    await settlesOn(() => listsOf(app.ui), FILLED);
  });

  it("keeps two outboxes apart", async () => {
    const { ui, counter } = setup();
    const [first, second] = [1, 10].map((amount) => {
      const { outbox, define } = addOutbox([counter]);
      define("add", counter.actions.add)(amount);
      return outbox;
    });
    await ui.click("Outbox");
    await settlesOn(ui.changes, ["count 0 → 1", "count 0 → 10"]);
    await ui.click("Discard add 10");
    await settlesOn(ui.changes, ["count 0 → 1"]);
    expect([first, second].map((outbox) => outbox.getSnapshot().pending.length)).to.eql([1, 0]);
  });

  it("lists what the server has accepted and no push has brought yet", async () => {
    const app = setup();
    const { like, nextRequest } = addCards(app, { confirmBy: "push" });
    like("c1");
    (await nextRequest()).accept();
    await app.ui.click("Outbox");
    await settlesOn(() => listsOf(app.ui), { "Accepted, not yet confirmed": ['like input: "c1"'] });
  });

  it("lists the first 50 of a long queue, and counts the rest", async () => {
    const app = setup();
    const { like } = addCards(app);
    for (let count = 0; count < 300; count++) like("c1");
    await app.ui.click("Outbox");
    await until(() => textOf(app.ui.one(".queued")).endsWith("And 249 more."));
    expect(listsOf(app.ui).Pending).to.have.length(50);
  });

  it("follows time travel, and has its buttons only in the present", async () => {
    const app = setup();
    const { ui } = app;
    await openFilled(app);
    await ui.scrub(5);
    expect(liveButtons(ui)).to.eql([]);
    await settlesOn(() => listsOf(ui), { Pending: ['rename input: { id: "c1", title: "<b>Rice</b>" }'] });
    expect(ui.changes()).to.eql(['["c1"].title "Tea" → "<b>Rice</b>"']);
    expect(textOf(ui.one(".moment"))).to.equal("As it was after #5 rename");
    await ui.click("Resume");
    await settlesOn(() => liveButtons(ui), ["Retry now", "Discard", "Discard", "Discard"]);
  });

  it("has no buttons while another tool shows the past, and outlasts a queue that is none", async () => {
    const app = setup();
    const { like, nextRequest } = addCards(app);
    like("c1");
    const earlier = app.dispatcher.snapshot();
    await nextRequest();
    await app.ui.click("Outbox");
    app.dispatcher.preview(earlier);
    await settlesOn(() => listsOf(app.ui), { Pending: ['like input: "c1"'] });
    expect(liveButtons(app.ui)).to.eql([]);
    app.dispatcher.preview({ "@outbox": 7 });
    await until(() => textOf(app.ui.one(".empty")) === "The outbox cannot be read");
    app.dispatcher.preview();
    await settlesOn(() => listsOf(app.ui), { "In flight": ['like input: "c1"'] });
  });

  it("leads from a mutation to its newest row", async () => {
    const app = setup();
    await openFilled(app);
    await app.ui.click("Show #7");
    expect(textOf(app.ui.one("[aria-selected=true]"))).to.include("7 @outbox/rejected");
  });
});

describe("the outbox's view of a log alone", () => {
  it("shows a trace's queue at its end and at each cycle, with no live button", async () => {
    const app = createApp();
    const writer = mount({ dispatcher: app.dispatcher });
    await openFilled({ ...app, ui: writer });
    const ui = mount({ dispatcher: createApp().dispatcher });
    expect(await ui.importTrace(await writer.exportTrace())).to.equal("");
    await ui.click("Outbox");
    expect([listsOf(ui), liveButtons(ui)]).to.eql([FILLED, []]);
    await ui.scrub(2);
    expect(listsOf(ui)).to.eql({ "In flight": ['like input: "c1"'] });
    await ui.click("Back to live");
    expect(ui.button("Outbox")).to.equal(undefined);
  });

  it("is not offered for a trace that has no outbox, although the page has one", async () => {
    const app = createApp();
    addCards(app);
    const ui = mount({ dispatcher: app.dispatcher });
    await ui.click("Outbox");
    await ui.importTrace(await (await fetch(new URL("fixtures/trace-v6.json", import.meta.url))).text());
    expect([ui.button("Outbox"), ui.ids()[0]]).to.eql([undefined, 1]);
  });

  it("shows the queue as last logged once the far side has gone", async () => {
    const app = createApp();
    const { port, serving } = serve(app.dispatcher);
    const ui = mount({ port });
    await openFilled({ ...app, ui });
    serving.off();
    await until(() => textOf(ui.one(".moment")) === "As last logged");
    expect([listsOf(ui), liveButtons(ui)]).to.eql([FILLED, []]);
  });
});

describe("outboxes through a port", () => {
  it("are known to a second panel on that port", async () => {
    const app = createApp();
    addCards(app);
    const { port } = serve(app.dispatcher);
    const first = mount({ port });
    await until(() => first.button("Outbox"));
    first.panel.port = null;
    const second = mount({ port });
    await second.click("Outbox");
    await until(() => textOf(second.one(".outboxes")).includes("idle"));
  });

  it("keep their names and buttons where the inputs are too large for an update", async () => {
    const app = createApp();
    const { define, outbox } = addOutbox([app.counter]);
    const upload = define("upload", () => app.counter.actions.add(1));
    for (let file = 0; file < 30; file++) upload(Array.from({ length: 2000 }, (_, at) => `${file} ${at}`.padEnd(100)));
    const ui = mount({ port: serve(app.dispatcher).port });
    await ui.click("Outbox");
    await settlesOn(() => listsOf(ui)["In flight"], ["upload input: [Too large to send]"]);
    expect(ui.changes()).to.eql(["count 0 → 30"]);
    ui.one("[aria-label^=Discard]").click();
    await until(() => outbox.getSnapshot().pending.length === 29);
  });

  it("are refused with the place if a report is wrong", async () => {
    const { ui, answer } = connect();
    const group = { stage: "sent", count: 1, mutations: [{ id: "m", name: "like", input: 0, error: 0 }] };
    const report = { id: "@outbox", status: "idle", error: 0, groups: [group], views: [], isPast: false };
    const news = (change) => ({ count: 1, values: [ONE], reports: [{ ...report, ...change }] });
    for (const [outboxes, cause] of [
      [{ count: 21 }, "outboxes.count should be from 0 to 20"],
      [news({ status: "<b>" }), "reports[0].status should be one of"],
      [news({ error: 1 }), "error should be the place of a known value"],
      [news({ groups: [{ ...group, stage: "constructor" }] }), "groups[0].stage should be one of"],
      [news({ groups: [{ ...group, count: 0 }] }), "count should be from 1"],
      [news({ groups: [{ ...group, mutations: Array(51).fill({}) }] }), "mutations should be a list of at most 50"],
      [news({ views: [{ id: "cards" }] }), "views[0].diff should be an object"],
    ]) {
      await answer(update([], [], { outboxes }));
      await until(() => ui.alert().includes(cause));
      expect(ui.button("Outbox")).to.equal(undefined);
    }
    await answer(update([], [], { outboxes: news() }));
    await until(() => ui.button("Outbox"));
  });
});
