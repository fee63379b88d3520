// What only a Chromium with its back/forward cache on, and its storage quota under control, can show.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch } from "puppeteer-core";
import { chromiumArguments, findChromium } from "../../../tools/browsers.js";
import { loaded, reload, save, shows, text, urlOf } from "./tab-site.js";

/* global tab */

// Playwright turns that cache off.
const browser = await launch({ executablePath: findChromium(), args: chromiumArguments });
after(() => browser.close());

async function open(t, query) {
  const profile = await browser.createBrowserContext();
  t.after(() => profile.close());
  const page = await profile.newPage();
  await page.goto(urlOf(query));
  await loaded(page);
  return page;
}

for (const storage of ["localStorage", "indexedDB"]) {
  for (const [mode, query] of Object.entries({ "with sync": {}, "without sync": { alone: "" } })) {
    test(`${storage}, ${mode}: Back restores a page from the cache, and it catches up`, async (t) => {
      const first = { storage, key: "k", ...query };
      const page = await open(t, first);
      await page.evaluate(() => addEventListener("pageshow", ({ persisted }) => (tab.wasCached = persisted)));
      for (const round of [1, 2]) {
        const leave = ([url, value]) => (tab.write(value), void location.assign(url));
        await reload(page, leave, [urlOf({ ...first, round }), `unsaved ${round}`]);
        assert.equal(await text(page), `unsaved ${round}`);
        await save(page, `second page ${round}`);
        await page.goBack();
        await shows(page, `second page ${round}`);
        const outcome = await page.evaluate(async () => [tab.wasCached, await tab.flush(), tab.text(), tab.errors]);
        assert.deepEqual(outcome, [true, true, `second page ${round}`, []]);
      }
    });
  }
}

test("a full IndexedDB is named as the cause", async (t) => {
  const profile = await browser.createBrowserContext();
  t.after(() => profile.close());
  const page = await profile.newPage();
  const url = urlOf({ storage: "indexedDB", key: "k" });
  const session = await page.createCDPSession();
  await session.send("Storage.overrideQuotaForOrigin", { origin: new URL(url).origin, quotaSize: 100_000 });
  await page.goto(url);
  await loaded(page);
  const saved = await page.evaluate(
    () => (tab.write(Array.from({ length: 100_000 }, Math.random).join()), tab.flush()),
  );
  assert.equal(saved, false);
  assert.match(await page.evaluate(() => tab.messages.join()), /cannot write "k".*\(QuotaExceededError/);
});
