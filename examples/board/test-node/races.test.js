// Each test holds back a request, a reply or a push, to force one order of events.
import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, it } from "node:test";
import { temporaryFolder } from "../../../tools/test-node/support/run.js";
import { HEARTBEAT_MS } from "../shared/protocol.ts";
import { openBoard, openTab, openTabBeside } from "./support/app.js";
import { startServer } from "./support/server.js";
import { converge } from "./support/tab.js";

async function twoTabs(test, options) {
  const { server, ids, tabs } = await openBoard(test, ["Ada", "Grace"], options);
  const [[id, other]] = ids;
  const [ada, grace] = tabs;
  /** A stream keeps its order, so once this push shows, Ada's tab has had all earlier ones. */
  async function flush(title) {
    await grace.rename(other, title);
    await ada.showsTitle(other, title);
  }
  return { server, ids, ada, grace, id, other, flush, original: server.card(id).title };
}

describe("while a save is on its way", () => {
  it("someone's move of the same card is kept beside the rename", async (test) => {
    const { server, ada, grace, id } = await twoTabs(test);
    const saves = ada.network.holdRequests("mutations");
    await ada.rename(id, "Ada's");
    await grace.press(id, "Shift+ArrowRight");
    await ada.page.getByRole("region", { name: "Planned" }).getByText("Ada's").waitFor();
    saves.open();
    await converge(ada, grace);
    assert.equal(server.columns()[1][0], `${id} Ada's`);
  });

  it("someone's rename of the same card wins, with no flicker", async (test) => {
    const { ada, grace, id } = await twoTabs(test);
    const titles = await ada.recordTitles(id);
    const saves = ada.network.holdRequests("mutations");
    await ada.rename(id, "Ada's");
    await grace.rename(id, "Grace's");
    await converge(grace);
    saves.open();
    await ada.showsNotice("Meanwhile, Grace renamed it");
    await converge(ada, grace);
    assert.deepEqual(await titles(), ["Ada's", "Grace's"]);
    assert.equal(await ada.can("Undo"), false);
  });

  it("someone's rename wins although its push comes after the refusal", async (test) => {
    const { server, ada, grace, id } = await twoTabs(test);
    const pushes = ada.network.holdReplies("events");
    await grace.rename(id, "Grace's");
    await converge(grace);
    await ada.rename(id, "Ada's");
    await ada.showsNotice("Grace renamed");
    pushes.open();
    await converge(ada, grace);
    assert.equal(server.card(id).title, "Grace's");
  });

  it("someone's push of the very same title outlasts the refusal", async (test) => {
    const { ada, grace, id, flush } = await twoTabs(test);
    const saves = ada.network.holdRequests("mutations");
    await ada.rename(id, "The same");
    await grace.rename(id, "The same");
    await flush("Flushed");
    await grace.setSwitch("Refuse", true);
    saves.open();
    await ada.showsNotice("refuse");
    await converge(ada, grace);
    assert.equal(await ada.title(id), "The same");
  });

  it("an edit that waits behind it does not overwrite a push that came meanwhile", async (test) => {
    const { server, ada, grace, id, other } = await twoTabs(test);
    const saves = ada.network.holdRequests("mutations");
    await ada.rename(other, "First in line");
    await ada.rename(id, "Ada's");
    await grace.rename(id, "Grace's");
    await converge(grace);
    saves.open();
    await converge(ada, grace);
    assert.deepEqual([server.card(other).title, server.card(id).title], ["First in line", "Grace's"]);
  });

  it("the echo of an earlier save neither shows nor ends an undo step", async (test) => {
    const { server, ada, grace, id, flush, original } = await twoTabs(test);
    const titles = await ada.recordTitles(id);
    const saves = ada.network.holdRequests("mutations");
    await ada.rename(id, "One");
    await ada.rename(id, "Two");
    await saves.passOne();
    await grace.showsTitle(id, "One");
    await flush("Flushed");
    saves.open();
    await ada.press(id, "Control+z", "Control+z");
    await converge(ada, grace);
    assert.deepEqual(await titles(), ["One", "Two", "One", original]);
    assert.equal(server.card(id).title, original);
  });

  it("a reconnection neither hides the edit nor ends its undo step", async (test) => {
    const { server, ada, grace, id, other, original } = await twoTabs(test);
    const titles = await ada.recordTitles(id);
    const stream = ada.network.holdRequests("events");
    ada.network.drop();
    await grace.rename(other, "Missed");
    const saves = ada.network.holdRequests("mutations");
    await ada.rename(id, "Ada's");
    stream.open();
    saves.open();
    await converge(grace, ada);
    assert.deepEqual([await titles(), await ada.title(other)], [["Ada's"], "Missed"]);
    await ada.historyButton("Undo").click();
    await converge(ada, grace);
    assert.equal(server.card(id).title, original);
  });
});

describe("a save with no answer", () => {
  it("is sent again, counts once, and brings no notice", async (test) => {
    const { server, ada, grace, id } = await twoTabs(test);
    ada.network.loseReply();
    await ada.vote(id);
    await converge(ada, grace);
    assert.ok(ada.network.requests("mutations").length > 1);
    assert.deepEqual([server.card(id).votes, await ada.notices()], [1, []]);
    await ada.historyButton("Undo").click();
    await converge(ada, grace);
    assert.equal(server.card(id).votes, 0);
  });

  it("counts once if the page reloads before its reply and its push", async (test) => {
    const { server, ada, grace, id, other } = await twoTabs(test);
    const gates = ["mutations", "events"].map(ada.network.holdReplies);
    await ada.vote(id);
    await ada.rename(other, "Queued");
    await gates[0].reached();
    await ada.showsStatus("Saving…");
    await ada.reload();
    await ada.showsTitle(other, "Queued");
    for (const gate of gates) gate.open();
    await converge(ada, grace);
    assert.deepEqual([server.card(id).votes, server.card(other).title], [1, "Queued"]);
  });

  it("counts once if it reaches the server after its own repetition", async (test) => {
    const { server, ada, grace, id } = await twoTabs(test);
    const saves = ada.network.holdRequests("mutations");
    await ada.vote(id);
    await saves.reached();
    ada.network.drop();
    await ada.network.until(() => ada.network.requests("mutations").length > 1);
    saves.open();
    await ada.network.until(() => ada.network.requests("mutations").every(({ answered }) => answered));
    await converge(ada, grace);
    assert.equal(server.card(id).votes, 1);
  });

  it("stays on the board if it never left, and is saved when the network returns", async (test) => {
    const { server, ada, grace, id, other } = await twoTabs(test);
    ada.network.cut();
    await ada.rename(id, "Cut off");
    await grace.rename(other, "Missed");
    await ada.showsStatus("Reconnecting… · 1 pending");
    assert.equal(await ada.title(id), "Cut off");
    ada.network.mend();
    await converge(ada, grace);
    assert.deepEqual([server.card(id).title, await ada.title(other)], ["Cut off", "Missed"]);
  });

  it("opens no stream after a sign-out", async (test) => {
    const { ada, id } = await twoTabs(test, { clock: true });
    ada.network.cut();
    await ada.rename(id, "Pending");
    await ada.showsStatus("Reconnecting…");
    await ada.button("Sign out").click();
    const opened = await ada.page.evaluateHandle(() => {
      const members = [];
      globalThis.EventSource = class extends EventSource {
        constructor(url) {
          members.push(super(url).url.split("member=")[1]);
        }
      };
      return members;
    });
    ada.network.mend();
    await ada.page.clock.fastForward(60_000);
    await ada.signIn("Mei");
    assert.deepEqual([await opened.jsonValue(), ada.network.mutations().length], [["Mei"], 0]);
  });
});

describe("a refusal", () => {
  it("takes away its own edit alone, and has a notice until that is dismissed", async (test) => {
    const { server, ada, grace, id, other, original } = await twoTabs(test);
    const saves = ada.network.holdRequests("mutations");
    await ada.setSwitch("Refuse", true);
    await ada.rename(id, "Refused");
    await ada.rename(other, "Accepted");
    assert.equal(await ada.title(id), "Refused");
    await saves.passOne();
    await ada.showsNotice("refuse");
    assert.deepEqual([await ada.title(id), await ada.title(other)], [original, "Accepted"]);

    await ada.setSwitch("Refuse", false);
    saves.open();
    await ada.press(other, "Shift+ArrowRight", "Control+z", "Control+z");
    await converge(ada, grace);
    assert.deepEqual([server.card(id).title, await ada.can("Undo")], [original, false]);
    const text = `Could not rename ${id} “${original}” to “Refused”. The server is set to refuse changes.`;
    assert.deepEqual(await ada.notices(), [text]);
    await ada.button("Dismiss").click();
    assert.deepEqual(await ada.notices(), []);
  });

  it("of a move leaves the next move's card where that move put it", async (test) => {
    const { server, ids, ada, grace, id } = await twoTabs(test);
    const saves = ada.network.holdRequests("mutations");
    await ada.setSwitch("Refuse", true);
    await ada.press(id, "Shift+ArrowRight", "Shift+ArrowDown");
    const wanted = await ada.columns();
    await saves.passOne();
    await ada.showsNotice(`Could not move ${id}`);
    assert.deepEqual(await ada.columns(), wanted);
    await ada.setSwitch("Refuse", false);
    saves.open();
    await converge(ada, grace);
    assert.deepEqual(server.ids()[1], ids[1].toSpliced(1, 0, id));
  });

  it("of one vote among three leaves two", async (test) => {
    const { server, ada, grace, id } = await twoTabs(test);
    const saves = ada.network.holdRequests("mutations");
    await ada.vote(id, 3);
    await saves.passOne();
    await grace.card(id).getByText("Votes: 1").waitFor();
    await server.refuse(true);
    await saves.passOne();
    await ada.showsNotice(`Could not vote for ${id}`);
    await ada.card(id).getByText("Votes: 2").waitFor();
    await server.refuse(false);
    saves.open();
    await converge(ada, grace);
    assert.equal(server.card(id).votes, 2);
  });

  it("of a new card removes it, and its notices keep what was typed", async (test) => {
    const { server, ids, ada, grace } = await twoTabs(test);
    const saves = ada.network.holdRequests("mutations");
    await server.refuse(true);
    await ada.rename(await ada.create("Draft"), "Final");
    await saves.passOne();
    await ada.showsNotice("refuse");
    await server.refuse(false);
    saves.open();
    await converge(ada, grace);
    assert.deepEqual(server.ids(), ids);
    assert.deepEqual(await ada.notices(), [
      "Could not rename the new card “Draft” to “Final”. The server has no such card.",
      "Could not add the new card “Draft”. The server is set to refuse changes.",
    ]);
  });

  it("of an undo shows the edit again, and ends that step", async (test) => {
    const { ada, grace, id, original } = await twoTabs(test);
    await ada.rename(id, "Renamed");
    await converge(ada, grace);
    const titles = await ada.recordTitles(id);
    await ada.setSwitch("Refuse", true);
    await ada.historyButton("Undo").click();
    await ada.showsNotice("refuse");
    await ada.page.getByRole("button", { name: "Redo", disabled: true }).waitFor();
    assert.deepEqual([await titles(), await ada.can("Undo")], [[original, "Renamed"], false]);
  });
});

describe("nobody overwrites unseen", () => {
  it("a title that arrives while they type", async (test) => {
    const { server, ada, grace, id, original } = await twoTabs(test);
    await ada.card(id).click();
    await ada.details.getByLabel("Title").fill("Ada");
    await grace.rename(id, "Grace's");
    await ada.showsTitle(id, "Grace's");
    await ada.page.keyboard.type("'s\n");
    await ada.showsNotice(`Could not rename ${id} “${original}” to “Ada's”. Meanwhile, Grace renamed it to “Grace's”.`);
    await converge(ada, grace);
    assert.equal(await ada.details.getByLabel("Title").inputValue(), "Grace's");

    await ada.rename(id, "Ada's, knowingly");
    await converge(ada, grace);
    assert.equal(server.card(id).title, "Ada's, knowingly");
  });

  it("a later edit by undoing their own", async (test) => {
    const { server, ada, grace, id } = await twoTabs(test);
    for (const [tab, title] of [
      [ada, "Ada's"],
      [grace, "Grace's"],
    ]) {
      await tab.rename(id, title);
      await tab.press(id, "Shift+ArrowRight");
      await converge(ada, grace);
    }
    await ada.press(id, "Control+z", "Control+z");
    await converge(ada, grace);
    assert.equal(server.columns()[2][0], `${id} Grace's`);
    assert.equal((await ada.notices()).length, 2);
  });
});

it("a stream that stalls is given up, and the board catches up on a new one", async (test) => {
  const { ada, grace, id } = await twoTabs(test, { clock: true });
  const stalled = ada.network.holdReplies("events");
  await grace.rename(id, "Missed");
  await converge(grace);
  await ada.page.clock.fastForward(3 * HEARTBEAT_MS);
  await ada.showsStatus("Reconnecting…");
  await ada.network.until(() => !ada.network.requests("events")[0].open);
  stalled.open();
  await converge(ada);
  assert.equal(await ada.title(id), "Missed");
});

it("a quiet stream is kept for as long as its heartbeat comes", async (test) => {
  const tab = await openTab(test, await startServer(test, { heartbeatMs: 20 }), { clock: true });
  const opened = await tab.page.evaluateHandle(() => {
    const sources = [];
    globalThis.EventSource = class extends EventSource {
      constructor(url) {
        sources.push(super(url));
      }
    };
    return sources;
  });
  await tab.signIn("Ada");
  for (let beat = 0; beat < 5; beat++) {
    await opened.evaluate(
      ([source]) => new Promise((resolve) => source.addEventListener("heartbeat", () => resolve())),
    );
    await tab.page.clock.fastForward(HEARTBEAT_MS);
    assert.equal(await opened.evaluate(([source]) => source.readyState), 1);
  }
});

it("another tab of the same member sends what a closed one left", async (test) => {
  const { server, ids, tabs } = await openBoard(test, ["Ada"]);
  const [[first], [[id]]] = [tabs, ids];
  await first.setOffline(true);
  await first.vote(id, 2);
  const second = await openTabBeside(first);
  await second.signIn("Ada");
  await first.page.close();
  await second.card(id).getByText("Votes: 2").waitFor();
  await converge(second);
  assert.equal(server.card(id).votes, 2);
});

it("a slow server delays a save, and neither the edit nor the other tab's switch", async (test) => {
  const { ada, grace, id, original } = await twoTabs(test);
  await ada.setSwitch("Slow", true);
  await grace.page.getByRole("switch", { name: "Slow", checked: true }).waitFor();
  const answered = ada.page.waitForEvent("requestfinished", (request) => request.method() === "POST");
  const titles = await grace.recordTitles(id);
  await ada.rename(id, `Not ${original}`);
  assert.equal(await ada.title(id), `Not ${original}`);
  assert.ok((await answered).timing().responseStart > 1000);
  await converge(ada, grace);
  assert.deepEqual(await titles(), [`Not ${original}`]);
});

it("two cards dropped into one gap at once keep one order, and a third fits between them", async (test) => {
  const { server, ids, ada, grace } = await twoTabs(test);
  const [[left], [top], [right]] = ids;
  const saves = [ada, grace].map(({ network }) => network.holdRequests("mutations"));
  await ada.press(left, "Shift+ArrowRight");
  await grace.press(right, "Shift+ArrowLeft");
  for (const gate of saves) gate.open();
  await converge(ada, grace);
  const [upper, lower] = server.ids()[1];
  assert.deepEqual([upper, lower].toSorted(), [left, right].toSorted());
  await ada.press(top, "Shift+ArrowUp");
  await converge(ada, grace);
  assert.deepEqual(server.ids()[1].slice(0, 3), [upper, top, lower]);
});

it("a card fits between a pending one and one that someone has dropped into the same gap", async (test) => {
  const { server, ids, ada, grace, flush } = await twoTabs(test);
  const [[left], [top], [right]] = ids;
  const saves = ada.network.holdRequests("mutations");
  await ada.press(left, "Shift+ArrowRight");
  await grace.press(right, "Shift+ArrowLeft");
  await flush("Flushed");
  const [upper, lower] = (await ada.columns())[1].map((card) => card.split(" ")[0]);
  await ada.press(top, "Shift+ArrowUp");
  const whilePending = await ada.columns();
  saves.open();
  await converge(ada, grace);
  assert.deepEqual(server.ids()[1].slice(0, 3), [upper, top, lower]);
  assert.deepEqual(server.columns(), whilePending);
});

it("a restart keeps the cards, and a vote whose reply it cut off counts once", async (test) => {
  const { server, ada, grace, id, other } = await twoTabs(test, { file: join(temporaryFolder(), "board.sqlite") });
  await ada.rename(id, "Kept");
  await converge(ada, grace);
  const replies = ada.network.holdReplies("mutations");
  await ada.vote(id);
  await replies.reached();
  ada.network.cut();
  server.stop();
  replies.open();
  await grace.network.until(() => grace.network.requests("events")[1]?.open === false);
  await grace.rename(other, "Meanwhile");
  await server.start();
  ada.network.mend();
  await converge(ada, grace);
  assert.deepEqual(server.columns()[0].slice(0, 2), [`${id} Kept +1`, `${other} Meanwhile`]);
  assert.equal(await ada.can("Undo"), true);
});

it("signing out with requests under way leaves nothing for the next member, and loses no edit", async (test) => {
  const { server, ids, tabs } = await openBoard(test, ["Ada"]);
  const [tab] = tabs;
  const { page, network } = tab;
  const [[saved, unsaved]] = ids;
  await tab.rename(saved, "Saved");
  await tab.card(saved).click();
  await tab.details.getByText("Ada renamed it").waitFor();
  const held = ["mutations", "search", "details"].map(network.holdRequests);
  const [saves, searches, details] = held;
  await tab.rename(unsaved, "Under way");
  await tab.rename(unsaved, "Queued");
  await tab.search.fill("Saved");
  await Promise.all([saves.reached(), searches.reached()]);

  await tab.button("Sign out").click();
  const routes = ["mutations", "search", "details", "events"];
  await network.until(() => routes.flatMap(network.requests).every(({ open }) => !open));
  await page.waitForFunction(() => !JSON.stringify(sessionStorage).includes("Ada"));
  assert.equal(page.url(), `${network.url}/`);
  await page.getByRole("alert").getByText("Some changes are not saved yet.").waitFor();

  const stream = network.holdRequests("events");
  await tab.button("Sign in as Grace").click();
  await page.getByText("Loading the board…").waitFor();
  await tab.showsCount(0);
  assert.deepEqual([await tab.can("Undo"), await tab.can("Redo"), await tab.search.inputValue()], [false, false, ""]);
  assert.deepEqual(await tab.notices(), []);
  stream.open();
  await converge(tab);
  await tab.card(saved).click();
  await tab.details.getByText("Loading the details…").waitFor();

  for (const gate of [saves, searches, details]) gate.open();
  await tab.showsTitle(unsaved, "Under way");
  await converge(tab);
  assert.equal(network.mutations().length, 2, "The queued edit is not sent while Grace is signed in");

  await tab.button("Sign out").click();
  await tab.button("Sign in as Ada").waitFor();
  assert.equal(await page.getByRole("alert").count(), 0);
  await tab.signIn("Ada");
  // The board can be up to date before the saved edit has been read back.
  await tab.showsTitle(unsaved, "Queued");
  await converge(tab);
  const activity = server.database.details(unsaved).activity.map(({ member, did }) => `${member} ${did}`);
  assert.deepEqual(activity, ["Ada renamed it to “Queued”", "Ada renamed it to “Under way”"]);
});
