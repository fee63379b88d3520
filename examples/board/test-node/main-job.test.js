import assert from "node:assert/strict";
import { it } from "node:test";
import { openBoard } from "./support/app.js";
import { converge } from "./support/tab.js";

it("two people edit 2,000 cards, and an undo takes back only its own, on the server too", async (test) => {
  const { server, ids, tabs } = await openBoard(test, ["Ada", "Grace"], { cardCount: 2000 });
  const [ada, grace] = tabs;
  const [[id]] = ids;
  const { title } = server.card(id);
  assert.equal((await ada.columns()).flat().length, 2000);

  await ada.rename(id, "Order more oolong");
  await grace.showsTitle(id, "Order more oolong");
  await grace.press(id, "Shift+ArrowRight");
  await converge(grace, ada);

  await ada.press(id, "Control+z");
  await converge(ada, grace);
  assert.equal(server.columns()[1][0], `${id} ${title}`);
  assert.equal(await ada.can("Undo"), false);

  await ada.press(id, "Control+Shift+z");
  await converge(ada, grace);
  assert.equal(server.columns()[1][0], `${id} Order more oolong`);
});

it("a refused edit goes back alone, and a tab that was cut off catches up", async (test) => {
  const { server, ids, tabs } = await openBoard(test, ["Ada", "Grace"]);
  const [ada, grace] = tabs;
  const [[first, second]] = ids;
  const { title } = server.card(first);
  grace.network.cut();
  await grace.showsStatus("Reconnecting…");

  const saves = ada.network.holdRequests("cards");
  await ada.setSwitch("Refuse", true);
  await ada.rename(first, "Refused");
  await ada.rename(second, "Accepted");
  assert.equal(await ada.title(first), "Refused");
  await saves.passOne();
  await ada.showsNotice("The server is set to refuse changes. Your change was taken back.");
  assert.deepEqual([await ada.title(first), await ada.title(second)], [title, "Accepted"]);

  await ada.setSwitch("Refuse", false);
  saves.open();
  grace.network.mend();
  await converge(ada, grace);
  assert.deepEqual([server.card(first).title, server.card(second).title], [title, "Accepted"]);
  assert.equal(ada.network.requests("events").length, 1, "A plain refusal does not load the board again");

  await ada.button("Undo").click();
  await converge(ada, grace);
  assert.equal(await ada.title(first), title);
  assert.equal(await ada.can("Undo"), false);
});

it("signing out with requests under way leaves nothing for the next member", async (test) => {
  const { server, ids, tabs } = await openBoard(test, ["Ada"]);
  const [tab] = tabs;
  const { page, network } = tab;
  const [[saved, unsaved]] = ids;
  await tab.rename(saved, "Saved");
  await tab.card(saved).click();
  await tab.details.getByText("Ada renamed it").waitFor();
  const held = ["cards", "search", "details"].map(network.holdRequests);
  const [saves, searches, details] = held;
  await tab.rename(unsaved, "Under way");
  await tab.rename(unsaved, "Queued");
  await tab.search.fill("Saved");
  await Promise.all([saves.reached(), searches.reached()]);

  await tab.button("Sign out").click();
  const routes = ["cards", "search", "details", "events"];
  await network.until(() => routes.flatMap(network.requests).every(({ open }) => !open));
  await page.waitForFunction(() => !JSON.stringify(sessionStorage).includes("Ada"));
  assert.equal(page.url(), `${network.url}/`);

  const stream = network.holdRequests("events");
  await tab.button("Sign in as Grace").click();
  await page.getByText("Loading the board…").waitFor();
  await tab.showsCount(0);
  assert.deepEqual([await tab.can("Undo"), await tab.can("Redo"), await tab.search.inputValue()], [false, false, ""]);
  assert.equal(await page.getByRole("alert").textContent(), "");
  stream.open();
  await converge(tab);
  await tab.card(saved).click();
  await tab.details.getByText("Loading the details…").waitFor();

  for (const gate of [saves, searches, details]) gate.open();
  await tab.showsTitle(unsaved, "Under way");
  await converge(tab);
  assert.equal(network.requests("cards").length, 2, "The queued save is never sent");
  assert.equal(server.card(unsaved).title, "Under way");
});
