// The outbox's view and a mutation's rows, with a real keyboard and axe.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launchChromium } from "../../../tools/browsers.js";
import { LAYOUTS, addAxe, bundle, focused, openPage, press } from "./page.js";

const app = await bundle(`
  import { addCards, fillOutbox } from "./packages/devtools/test/outbox-setup.js";
  import { createApp } from "./packages/devtools/test/setup.js";
  const app = createApp();
  document.querySelector("lumen-devtools").dispatcher = app.dispatcher;
  window.request = await fillOutbox(addCards(app));
`);

const browser = await launchChromium();
after(() => browser.close());

async function open(t, attributes = "") {
  const page = await openPage(t, browser, `<lumen-devtools ${attributes}></lumen-devtools>`, app);
  await page.locator("#cycle-11").waitFor();
  return page;
}

for (const [layout, attributes] of Object.entries(LAYOUTS)) {
  test(`axe finds nothing in a rejection's details or in the outbox's view, in the ${layout} panel`, async (t) => {
    const page = await open(t, attributes);
    const audit = await addAxe(page);
    await page.getByRole("searchbox").fill("rejected");
    await page.getByText("rename was rejected.").waitFor();
    await audit();
    await page.getByRole("button", { name: "Outbox", exact: true }).click();
    await page.evaluate(() => window.request.fail(new Error("Offline")));
    await page.getByText("Error: Offline").waitFor();
    await audit();
  });
}

test("the keyboard alone opens the view, discards a mutation, and keeps the focus in the view", async (t) => {
  const page = await open(t);
  await page.getByRole("button", { name: "Outbox", exact: true }).press("Enter");
  await page.getByRole("button", { name: "Retry now" }).focus();
  await press(page, "Tab", "Tab");
  assert.match(await focused(page), /^Discard rename \{ id: "c1"/);
  await press(page, "Enter");
  await page.getByRole("list", { name: "Rejected" }).waitFor({ state: "detached" });
  assert.equal(await focused(page), "Outboxes");
  await press(page, "Tab", "Tab", "Enter");
  await page.getByRole("option", { name: /^9 @outbox\/sent/, selected: true }).waitFor();
  assert.equal(await focused(page), "Cycles");
});
