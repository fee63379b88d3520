import assert from "node:assert/strict";
import { describe, it } from "node:test";
import axe from "axe-core";
import { openBoard, openTab } from "./support/app.js";
import { startServer } from "./support/server.js";
import { converge } from "./support/tab.js";

async function oneTab(test, options) {
  const { server, ids, tabs } = await openBoard(test, ["Ada"], options);
  return { server, ids, tab: tabs[0], page: tabs[0].page, id: ids[0][0] };
}

describe("a card", () => {
  it("is dragged above a card, below one, and under a column's last, each in one undo step", async (test) => {
    const { server, ids, tab, page, id } = await oneTab(test, { cardCount: 16 });
    const [, planned, , done] = ids;
    const drags = [
      [tab.card(planned[1]), 5, 1, planned.toSpliced(1, 0, id)],
      [tab.card(planned[1]), 55, 1, planned.toSpliced(2, 0, id)],
      [page.getByRole("region", { name: "Done" }), 700, 3, [...done, id]],
    ];
    for (const [target, y, column, expected] of drags) {
      await tab.card(id).dragTo(target, { targetPosition: { x: 40, y } });
      await converge(tab);
      assert.deepEqual(server.ids()[column], expected);
    }
    assert.equal(await page.locator("[data-drop]").count(), 0);
    await tab.historyButton("Undo").click({ clickCount: 3 });
    await converge(tab);
    assert.deepEqual(server.ids(), ids);
  });

  it("that is dropped where it was saves nothing", async (test) => {
    const { ids, tab, id } = await oneTab(test);
    await tab.card(id).dragTo(tab.card(ids[0][1]), { targetPosition: { x: 40, y: 5 } });
    await converge(tab);
    assert.deepEqual([await tab.can("Undo"), tab.network.requests("mutations")], [false, []]);
  });

  it("is reached and moved by keyboard, keeps the focus, and is announced", async (test) => {
    const { server, ids, tab, page } = await oneTab(test);
    const [backlog, planned] = ids;
    const id = planned[1];
    await tab.button("Add").focus();
    for (const key of ["Tab", "ArrowDown", "ArrowRight"]) await page.keyboard.press(key);
    assert.equal(await tab.focused(), `card-${id}`);
    assert.equal(await page.locator(".card[tabindex='0']").count(), 1);

    const rows = { ArrowLeft: 1, ArrowDown: 2, End: backlog.length, ArrowUp: backlog.length - 1, Home: 0 };
    for (const [key, row] of Object.entries(rows)) {
      await page.keyboard.press(`Shift+${key}`);
      await converge(tab);
      assert.deepEqual(server.ids()[0], backlog.toSpliced(row, 0, id));
      assert.equal(await tab.focused(), `card-${id}`);
      const said = await page.locator("[aria-live]").textContent();
      assert.equal(said, `${id} is number ${row + 1} of ${backlog.length + 1} in Backlog.`);
    }
  });

  it("keeps the focus when its move is refused", async (test) => {
    const { tab, id } = await oneTab(test);
    await tab.setSwitch("Refuse", true);
    await tab.press(id, "Shift+ArrowRight");
    await tab.showsNotice("refuse");
    assert.equal(await tab.focused(), `card-${id}`);
  });

  it("stays in sight when it is moved to the end of a long column", async (test) => {
    const { tab, page, id } = await oneTab(test, { cardCount: 2000 });
    await tab.press(id, "Shift+End", "Shift+ArrowRight");
    await page.waitForFunction((card) => {
      const { x, y, width, height } = document.getElementById(card).getBoundingClientRect();
      return document.elementFromPoint(x + width / 2, y + height / 2)?.closest(".card")?.id === card;
    }, `card-${id}`);
  });

  it("shows markup in its title as text, and takes no blank title", async (test) => {
    const { server, tab, page, id } = await oneTab(test);
    const title = `<img src="x" onerror="alert(1)"> & 茶 🍵`;
    await tab.rename(id, `  ${title} `);
    await tab.rename(id, "   ");
    await converge(tab);
    await tab.card(id).click();
    await tab.details.getByText(`Ada renamed it to “${title}”`).waitFor();
    assert.deepEqual([server.card(id).title, await page.locator("main img").count()], [title, 0]);
    assert.equal(tab.network.mutations().length, 1);
  });

  it("is created at once, and keeps its open details when its number comes", async (test) => {
    const { server, tab, page } = await oneTab(test, { path: "/?label=Bug&q=nothing" });
    const saves = tab.network.holdRequests("mutations");
    await page.getByRole("textbox", { name: "New card" }).fill("  ");
    await tab.button("Add").click();
    const id = await tab.create("Order more oolong");
    await tab.card(id).click();
    await tab.details.getByRole("heading", { name: "New card" }).waitFor();
    await tab.details.getByLabel("Title").fill("Half-typed");
    saves.open();
    await tab.details.getByRole("heading", { name: "TEA-25" }).waitFor();
    await tab.details.getByText("Ada created it").waitFor();
    await page.keyboard.press("Enter");
    await tab.button("Clear filters").click();
    await converge(tab);
    const { label, owner } = server.card(id);
    assert.deepEqual([server.columns()[0][0], label, owner], ["TEA-25 Half-typed", "Bug", "Ada"]);
    assert.equal(tab.network.mutations().length, 2);
  });

  it("keeps its number and votes when its creation or its deletion is undone and redone", async (test) => {
    const { server, ids, tab } = await oneTab(test);
    const id = await tab.create("Order more oolong");
    await tab.vote(id, 2);
    await converge(tab);
    const withCard = server.columns();
    await tab.card(id).click();
    await tab.button("Delete").click();
    await converge(tab);
    assert.deepEqual([server.ids(), await tab.details.count()], [ids, 0]);
    await tab.page.locator(".card:focus").waitFor();

    for (const [button, clickCount, exists] of [
      ["Undo", 1, true],
      ["Undo", 3, false],
      ["Redo", 3, true],
    ]) {
      await tab.historyButton(button).click({ clickCount });
      await converge(tab);
      if (exists) assert.deepEqual(server.columns(), withCard);
      else assert.deepEqual(server.ids(), ids);
    }
  });

  it("is deleted by keyboard, and hands the focus to the next", async (test) => {
    const { server, ids, tab } = await oneTab(test);
    const [, second, third] = ids[1];
    await tab.press(second, "Delete");
    await converge(tab);
    assert.deepEqual([server.card(second), await tab.focused()], [undefined, `card-${third}`]);
  });
});

it("the Undo and Redo buttons name their steps", async (test) => {
  const { tab, id } = await oneTab(test);
  const names = () => Promise.all(["Undo", "Redo"].map((verb) => tab.historyButton(verb).getAttribute("title")));
  assert.deepEqual(await names(), ["Undo", "Redo"]);
  await tab.rename(id, "Renamed");
  await tab.vote(id);
  await tab.press(id, "Delete");
  await tab.button("Undo delete").click();
  assert.deepEqual(await names(), ["Undo vote", "Redo delete"]);
  await tab.button("Undo vote").click();
  assert.deepEqual(await names(), ["Undo rename", "Redo vote"]);
});

describe("the notice of a deletion", () => {
  const noticeIn = ({ page }) => page.locator(".deleted");

  it("brings the card back and keeps later edits, in a step that can be undone", async (test) => {
    const { server, ids, tab, page, id } = await oneTab(test);
    const [other] = ids[1];
    await tab.press(id, "Delete");
    await tab.rename(other, "Renamed");
    await converge(tab);
    await noticeIn(tab).getByRole("button", { name: "Undo" }).press("Enter");
    await converge(tab);
    assert.deepEqual([server.ids(), server.card(other).title, await noticeIn(tab).count()], [ids, "Renamed", 0]);
    assert.equal(await page.locator(".card:focus").count(), 1);

    await tab.button("Undo restore").click();
    await converge(tab);
    assert.deepEqual([server.card(id), server.card(other).title], [undefined, "Renamed"]);
    await tab.button("Redo restore").click();
    await converge(tab);
    assert.deepEqual(server.ids(), ids);
  });

  it("is about the last deletion alone, and works offline", async (test) => {
    const { server, ids, tab } = await oneTab(test);
    const [first, second, ...rest] = ids[0];
    await tab.setOffline(true);
    for (const id of [first, second]) await tab.press(id, "Delete");
    await noticeIn(tab).getByRole("button", { name: "Undo" }).click();
    await tab.card(second).waitFor();
    await tab.setOffline(false);
    await converge(tab);
    assert.deepEqual([server.ids()[0], await noticeIn(tab).count()], [[second, ...rest], 0]);
  });

  it("goes when it is dismissed, undone or refused, and no earlier one takes its place", async (test) => {
    const { ids, tab } = await oneTab(test);
    const [first, second] = ids[0];
    await tab.press(first, "Delete");
    await tab.button("Dismiss").click();
    assert.equal(await noticeIn(tab).count(), 0);

    await tab.press(second, "Delete");
    await noticeIn(tab).waitFor();
    await tab.button("Undo delete").click();
    await converge(tab);
    assert.equal(await noticeIn(tab).count(), 0);

    await tab.setSwitch("Refuse", true);
    await tab.press(second, "Delete");
    await tab.showsNotice("Could not delete");
    assert.equal(await noticeIn(tab).count(), 0);
  });
});

describe("the search", () => {
  it("sends one request for a word, once the typing pauses", async (test) => {
    const server = await startServer(test);
    const tab = await openTab(test, server, { clock: true });
    const { page } = tab;
    // With a stream open, this jump would look like a stall.
    await page.clock.pauseAt(Date.now() + 600_000);
    await tab.signIn("Ada");
    for (const letter of "warehouse") {
      await tab.search.press(letter);
      await page.clock.runFor(200);
    }
    assert.equal(await page.locator(".count").textContent(), "Searching…");
    await page.clock.resume();
    const found = server.describedWith("warehouse");
    assert.ok(found.length > 0 && found.length < 24);
    await tab.showsCount(found.length);
    assert.deepEqual(
      tab.network.requests("search").map(({ query }) => query.text),
      ["warehouse"],
    );
  });

  it("gives up its request when it is cleared", async (test) => {
    const { tab } = await oneTab(test);
    const searches = tab.network.holdRequests("search");
    await tab.search.fill("gift");
    await searches.reached();
    await tab.button("Clear filters").click();
    await tab.network.until(() => !tab.network.requests("search")[0].open);
    await tab.showsCount(24);
  });

  it("follows renames: one's own, an unsaved one and someone else's", async (test) => {
    const { ids, tabs } = await openBoard(test, ["Ada", "Grace"]);
    const [ada, grace] = tabs;
    const [[id, other]] = ids;
    await ada.search.fill("Rooibos");
    await ada.showsCount(0);
    for (const card of [id, other]) await grace.rename(card, "Order rooibos");
    await ada.showsCount(2);
    await ada.rename(id, "Order sencha");
    await ada.showsCount(1);
    await ada.setOffline(true);
    await ada.rename(other, "Order sencha");
    await ada.showsCount(0);
  });

  it("finds the cards that have each word in their number, title or description", async (test) => {
    const { server, tab } = await oneTab(test);
    const [id] = server.describedWith("warehouse");
    await tab.rename(id, "Order rooibos");
    await tab.search.fill(`WAREHOUSE  rooibos ${id}`);
    await tab.showsCount(1);
    await tab.showsTitle(id, "Order rooibos");
  });

  it("covers only the titles without the server, and runs again after reconnecting", async (test) => {
    const { server, tab, id } = await oneTab(test);
    await tab.rename(id, "Sweep the warehouse");
    await converge(tab);
    tab.network.cut();
    await tab.search.fill("warehouse");
    await tab.showsCount(1, ", by title only");
    tab.network.mend();
    await tab.showsCount(new Set([id, ...server.describedWith("warehouse")]).size);
  });
});

describe("the URL", () => {
  it("keeps the filters through a reload, Back and Forward", async (test) => {
    const { server, tab, page } = await oneTab(test, { cardCount: 200 });
    const bugs = server.database.cards().filter(({ label }) => label === "Bug");
    const mine = bugs.filter(({ owner }) => owner === "Ada");
    const found = mine.filter(({ id }) => server.describedWith("support").includes(id));
    assert.equal(new Set([bugs.length, mine.length, found.length, 0]).size, 4);

    await tab.button("Bug").click();
    await tab.button("Mine").click();
    await tab.search.pressSequentially("support");
    assert.equal(new URL(page.url()).search, "?q=support&label=Bug&mine=1");
    await page.reload();
    await tab.showsCount(found.length);
    assert.equal(await tab.search.inputValue(), "support");
    for (const count of [mine.length, bugs.length, 200]) {
      await page.goBack();
      await tab.showsCount(count);
    }
    await page.goForward();
    await page.getByRole("button", { name: "Bug", pressed: true }).waitFor();
  });

  it("shows the next member nothing of the former one's, on Back or after a reload", async (test) => {
    const { tab, page, id } = await oneTab(test, { path: "/?label=Bug" });
    await tab.button("Bug").click();
    await tab.card(id).click();
    await tab.search.fill("secret");
    await tab.button("Mine").click();
    await tab.button("Sign out").click();
    await tab.button("Sign in as Grace").waitFor();
    await page.goBack();
    await page.waitForURL(`${tab.network.url}/`);
    await tab.signIn("Grace");
    for (let step = 0; step < 3; step++) {
      await page.goBack();
      await page.waitForURL(`${tab.network.url}/`);
      await tab.showsCount(24);
      assert.deepEqual([await tab.search.inputValue(), await tab.details.count()], ["", 0]);
      await tab.reload();
    }
  });

  it("may name a label and a card that do not exist", async (test) => {
    const { tab } = await oneTab(test, { path: "/?label=Tea&card=constructor" });
    await tab.showsCount(24);
    await tab.details.getByRole("heading", { name: "No such card" }).waitFor();
  });
});

describe("a card's details", () => {
  it("are fetched once, and again after a push, which leaves a half-typed title alone", async (test) => {
    const { server, ids, tabs } = await openBoard(test, ["Ada", "Grace"]);
    const [ada, grace] = tabs;
    const [[id, other]] = ids;
    for (const card of [id, other, id]) {
      await ada.card(card).click();
      await ada.details.getByText(server.database.details(card).description).waitFor();
    }
    await ada.details.getByLabel("Title").fill("Half-typed");
    assert.equal(ada.network.requests("details").length, 2);

    await grace.rename(id, "Grace's");
    await ada.details.getByText("Grace renamed it to “Grace's”").waitFor();
    assert.equal(await ada.details.getByLabel("Title").inputValue(), "Half-typed");
    await ada.page.keyboard.press("Escape");
    await ada.page.locator(`#card-${id}:focus`).waitFor();
    await converge(ada, grace);
    assert.equal(server.card(id).title, "Grace's");
  });

  it("move the card, and show the former values after a refusal", async (test) => {
    const { server, tab, id } = await oneTab(test);
    const [title, column] = [tab.details.getByLabel("Title"), tab.details.getByLabel("Column")];
    await tab.card(id).click();
    await column.selectOption("Done");
    await converge(tab);
    assert.equal(server.ids()[3][0], id);
    await tab.setSwitch("Refuse", true);
    await title.fill("Refused");
    await title.press("Enter");
    await column.selectOption("Planned");
    await converge(tab);
    assert.deepEqual([await title.inputValue(), await column.inputValue()], [server.card(id).title, "Done"]);
  });

  it("can be asked for again after a failure", async (test) => {
    const { server, tab, page, id } = await oneTab(test);
    await page.route(/api\/details/, (route) => route.abort(), { times: 1 });
    await tab.card(id).click();
    await tab.button("Try again").click();
    await tab.details.getByText(server.database.details(id).description).waitFor();
  });
});

it("Ctrl+Z in a text field leaves the board alone, in a shadow root too", async (test) => {
  const { server, tab, page, id } = await oneTab(test);
  await tab.rename(id, "Renamed");
  const panel = page.locator("lumen-devtools");
  await panel.getByRole("button").click();
  for (const field of [panel.getByRole("searchbox").first(), page.getByRole("textbox", { name: "New card" })]) {
    await field.pressSequentially("tea");
    await field.press("Control+z");
    assert.notEqual(await field.inputValue(), "tea");
  }
  await converge(tab);
  assert.deepEqual([server.card(id).title, await tab.can("Redo")], ["Renamed", false]);
});

it("a switch that the server does not get goes back, with a notice", async (test) => {
  const { tab, page } = await oneTab(test);
  tab.network.cut();
  await page.getByRole("switch", { name: "Slow" }).click();
  await tab.showsNotice("Could not set the switch. The server did not answer.");
  await page.getByRole("switch", { name: "Slow", checked: false }).waitFor();
  await tab.button("Dismiss").click();
  assert.deepEqual(await tab.notices(), []);
});

it("the devtools log a refusal, travel with no request or navigation, and forget at sign-out", async (test) => {
  const { tab, page, id } = await oneTab(test);
  const panel = page.locator("lumen-devtools");
  await tab.setSwitch("Refuse", true);
  await tab.rename(id, "Refused");
  await tab.showsNotice("refuse");
  await tab.search.fill("gift");
  await tab.network.until(() => tab.network.requests("search").length);
  await panel.getByRole("button").click();
  await panel.getByRole("option", { name: /@outbox\/rejected/ }).waitFor();

  await panel
    .getByRole("option")
    .filter({ has: page.getByText("rename", { exact: true }) })
    .dblclick();
  await page.locator("aside input").and(page.locator("[value=Refused]")).waitFor();
  assert.equal(await tab.search.inputValue(), "");
  assert.equal(new URL(page.url()).search, "?q=gift");
  await panel.getByRole("button", { name: "Resume" }).click();
  assert.equal(await tab.search.inputValue(), "gift");

  await tab.button("Sign out").click();
  await tab.signIn("Grace");
  await panel.getByRole("button").click();
  await panel.getByRole("option", { name: /@pull/ }).waitFor();
  assert.equal(await panel.getByRole("option", { name: /Refused|gift/ }).count(), 0);
  assert.deepEqual([tab.network.requests("search").length, tab.network.requests("events").length], [1, 2]);
});

for (const [colorScheme, width] of [
  ["light", 1440],
  ["dark", 1440],
  ["light", 320],
]) {
  it(`axe finds nothing, and the page does not overflow, when ${colorScheme} and ${width} px wide`, async (test) => {
    const server = await startServer(test, { cardCount: 60 });
    const tab = await openTab(test, server, { colorScheme, viewport: { width, height: 800 } });
    const { page } = tab;
    await page.evaluate(axe.source);
    async function check() {
      const { violations } = await page.evaluate(() => globalThis.axe.run({ exclude: "lumen-devtools" }));
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        [],
      );
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    }
    await tab.button("Sign in as Ada").waitFor();
    await check();
    await tab.signIn("Ada");
    await check();
    await tab.setSwitch("Refuse", true);
    await tab.rename("TEA-1", "Refused");
    await tab.showsNotice("refuse");
    await tab.press("TEA-1", "Enter");
    await tab.details.getByText("No changes yet.").waitFor();
    await tab.button("Bug").click();
    await check();
    await tab.setOffline(true);
    await tab.button("Vote").click();
    await tab.button("Clear filters").click();
    await tab.button("Close").click();
    await check();
    await tab.press("TEA-2", "Delete");
    await page.getByText("Deleted.", { exact: true }).waitFor();
    await check();
  });
}
