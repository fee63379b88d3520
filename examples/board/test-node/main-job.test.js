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

it("two tabs that are edited offline, with refusals and reloads, both end equal to the server", async (test) => {
  const { server, ids, tabs } = await openBoard(test, ["Ada", "Grace"]);
  const [ada, grace] = tabs;
  const [[contested, popular, doomed]] = ids;
  const title = (id) => server.database.find(id).card.title;
  const [before, original] = [server.columns(), title(contested)];
  for (const tab of tabs) await tab.setOffline(true);

  await ada.rename(contested, "Ada's");
  await ada.vote(popular, 2);
  await ada.press(doomed, "Delete");
  const created = await ada.create("Draft");
  await ada.rename(created, "Order more oolong");
  await grace.rename(contested, "Grace's");
  await grace.press(doomed, "Shift+ArrowRight");
  await grace.vote(popular);
  await grace.create("Taste the new sencha");

  for (const [tab, count] of [
    [ada, 6],
    [grace, 4],
  ]) {
    const shown = await tab.columns();
    await tab.reload();
    await tab.showsStatus(`Offline · ${count} pending`);
    await tab.shows(shown);
  }
  assert.deepEqual(server.columns(), before);

  await ada.setOffline(false);
  await converge(ada);
  grace.network.loseReply();
  await grace.setOffline(false);
  await converge(grace, ada);
  await grace.reload();
  await converge(grace, ada);

  assert.deepEqual(
    server.columns()[0].slice(0, 4).toSorted(),
    [
      `${contested} Ada's`,
      `${popular} ${title(popular)} +3`,
      "TEA-25 Order more oolong",
      "TEA-26 Taste the new sencha",
    ].toSorted(),
  );
  assert.equal(server.card(doomed), undefined);
  assert.deepEqual(await ada.notices(), []);
  assert.deepEqual(await grace.notices(), [
    `Could not move ${doomed} “${title(doomed)}” to Planned. It has been deleted.`,
    `Could not rename ${contested} “${original}” to “Grace's”. Meanwhile, Ada renamed it to “Ada's”.`,
  ]);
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
  await converge(tab);
  const activity = server.database.details(unsaved).activity.map(({ member, did }) => `${member} ${did}`);
  assert.deepEqual(activity, ["Ada renamed it to “Queued”", "Ada renamed it to “Under way”"]);
});
