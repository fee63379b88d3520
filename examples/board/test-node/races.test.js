// Each test holds back a request, a reply or a push, to force one order of events.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { openBoard } from "./support/app.js";
import { converge } from "./support/tab.js";

async function twoTabs(test) {
  const { server, ids, tabs } = await openBoard(test, ["Ada", "Grace"]);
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
    const saves = ada.network.holdRequests("cards");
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
    const saves = ada.network.holdRequests("cards");
    await ada.rename(id, "Ada's");
    await grace.rename(id, "Grace's");
    await ada.showsTitle(id, "Grace's");
    saves.open();
    await ada.showsNotice(`Grace renamed ${id} first.`);
    await converge(ada, grace);
    assert.deepEqual(await titles(), ["Ada's", "Grace's"]);
    assert.equal(await ada.can("Undo"), false);
  });

  it("someone's rename wins although its push comes after the refusal", async (test) => {
    const { server, ada, grace, id } = await twoTabs(test);
    const pushes = ada.network.holdReplies("events");
    await grace.rename(id, "Grace's");
    await pushes.reached();
    await ada.rename(id, "Ada's");
    await ada.showsNotice("Grace renamed");
    pushes.open();
    await converge(ada, grace);
    assert.equal(server.card(id).title, "Grace's");
  });

  it("someone's push of the very same title outlasts the refusal", async (test) => {
    const { ada, grace, id, flush } = await twoTabs(test);
    const saves = ada.network.holdRequests("cards");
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
    const saves = ada.network.holdRequests("cards");
    await ada.rename(other, "First in line");
    await ada.rename(id, "Ada's");
    await grace.rename(id, "Grace's");
    await ada.showsTitle(id, "Grace's");
    saves.open();
    await converge(ada, grace);
    assert.deepEqual([server.card(other).title, server.card(id).title], ["First in line", "Grace's"]);
  });

  it("the echo of an earlier save neither shows nor ends an undo step", async (test) => {
    const { server, ada, grace, id, flush, original } = await twoTabs(test);
    const titles = await ada.recordTitles(id);
    const saves = ada.network.holdRequests("cards");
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
    const saves = ada.network.holdRequests("cards");
    await ada.rename(id, "Ada's");
    await stream.passOne();
    await ada.network.until(() => !ada.network.requests("events")[1].open);
    stream.open();
    saves.open();
    await converge(grace, ada);
    assert.deepEqual([await titles(), await ada.title(other)], [["Ada's"], "Missed"]);
    await ada.button("Undo").click();
    await converge(ada, grace);
    assert.equal(server.card(id).title, original);
  });
});

describe("a save with no answer", () => {
  it("opens no stream at a sign-out that comes before the board has caught up", async (test) => {
    const { ada, id } = await twoTabs(test);
    const saves = ada.network.holdRequests("cards");
    ada.network.loseReply();
    await ada.rename(id, "Lost");
    await ada.rename(id, "Pending");
    await saves.passOne();
    await ada.showsNotice("The server did not answer.");
    const opened = await ada.page.evaluateHandle(() => {
      const members = [];
      globalThis.EventSource = class extends EventSource {
        constructor(url) {
          members.push(super(url).url.split("member=")[1]);
        }
      };
      return members;
    });
    await ada.button("Sign out").click();
    await ada.signIn("Mei");
    assert.deepEqual(await opened.jsonValue(), ["Mei"]);
  });

  it("shows again if it had reached the server", async (test) => {
    const { ada, grace, id } = await twoTabs(test);
    ada.network.loseReply();
    await ada.rename(id, "Landed");
    await ada.showsNotice("The server did not answer.");
    await converge(ada, grace);
    assert.equal(await ada.title(id), "Landed");
  });

  it("shows again if it reaches the server only after the board was reloaded", async (test) => {
    const { ada, grace, id, original } = await twoTabs(test);
    const saves = ada.network.holdRequests("cards");
    await ada.rename(id, "Late");
    await saves.reached();
    ada.network.drop();
    await ada.showsTitle(id, original);
    await converge(ada, grace);
    saves.open();
    await grace.showsTitle(id, "Late");
    await converge(ada, grace);
  });

  it("stays taken back if it never left", async (test) => {
    const { server, ada, grace, id, original } = await twoTabs(test);
    ada.network.cut();
    await ada.rename(id, "Offline");
    await ada.showsNotice("The server did not answer.");
    assert.equal(await ada.title(id), original);
    ada.network.mend();
    await converge(ada, grace);
    assert.equal(server.card(id).title, original);
  });
});

it("a refused undo or redo goes back, and can be tried again", async (test) => {
  const { server, ada, grace, id, original } = await twoTabs(test);
  await ada.rename(id, "Renamed");
  await converge(ada, grace);
  for (const [name, from, to] of [
    ["Undo", "Renamed", original],
    ["Redo", original, "Renamed"],
  ]) {
    const titles = await ada.recordTitles(id);
    await ada.setSwitch("Refuse", true);
    await ada.button(name).click();
    await ada.showsNotice("refuse");
    assert.deepEqual(await titles(), [to, from]);
    await ada.button("Dismiss").click();
    await ada.setSwitch("Refuse", false);
    await ada.button(name).click();
    await converge(ada, grace);
    assert.equal(server.card(id).title, to);
  }
});

it("a slow server delays a save, and neither the edit nor the other tab's switch", async (test) => {
  const { ada, grace, id, original } = await twoTabs(test);
  await ada.setSwitch("Slow", true);
  await grace.page.getByRole("switch", { name: "Slow", checked: true }).waitFor();
  const answered = ada.page.waitForEvent("requestfinished", (request) => request.method() === "PATCH");
  const titles = await grace.recordTitles(id);
  await ada.rename(id, `Not ${original}`);
  assert.equal(await ada.title(id), `Not ${original}`);
  assert.ok((await answered).timing().responseStart > 1000);
  await converge(ada, grace);
  assert.deepEqual(await titles(), [`Not ${original}`]);
});

it("two cards dropped into one gap at once keep one order, and can still be passed", async (test) => {
  const { server, ids, ada, grace } = await twoTabs(test);
  const [[left], [top], [right]] = ids;
  const saves = [ada, grace].map(({ network }) => network.holdRequests("cards"));
  await ada.press(left, "Shift+ArrowRight");
  await grace.press(right, "Shift+ArrowLeft");
  for (const gate of saves) gate.open();
  await converge(ada, grace);
  assert.equal(server.card(left).rank, server.card(right).rank);
  await ada.press(top, "Shift+ArrowUp");
  await converge(ada, grace);
  assert.equal(server.ids()[1][0], top);
});

it("after a restart both tabs show the new server's board, and go on saving", async (test) => {
  const { server, ada, grace, id, other, original } = await twoTabs(test);
  await ada.rename(id, "Forgotten");
  await converge(ada, grace);
  server.stop();
  for (const { network } of [ada, grace]) await network.until(() => network.requests("events")[1]?.open === false);
  await server.start();
  await converge(ada, grace);
  assert.equal(await grace.title(id), original);
  assert.equal(await ada.can("Undo"), false);
  await grace.rename(other, "Afterwards");
  await converge(grace, ada);
  assert.equal(await ada.title(other), "Afterwards");
});
