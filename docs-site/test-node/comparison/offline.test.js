// What becomes of a change that cannot be sent, in real tabs.
import assert from "node:assert/strict";
import { EventEmitter, once } from "node:events";
import { createServer } from "node:http";
import { after, describe, it } from "node:test";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { launchChromium } from "../../../tools/browsers.js";
import { tableUnder } from "./page.js";

const { outputFiles } = await build({
  entryPoints: [fileURLToPath(new URL("offline-page.js", import.meta.url))],
  bundle: true,
  write: false,
});

// IndexedDB and Web Locks need an origin.
const site = createServer((_, response) => response.setHeader("Content-Type", "text/html").end("<!doctype html>"));
await once(site.listen(0, "127.0.0.1"), "listening");
const url = `http://127.0.0.1:${site.address().port}/`;
const browser = await launchChromium();
after(() => Promise.all([browser.close(), site.close()]));

const never = () => new Promise(() => {});
const read = (tab) => tab.evaluate(() => globalThis.library.read());
const whenShown = (tab, item) => tab.evaluate((item) => globalThis.library.whenShown(item), item);

/** A browser profile in which each request emits "request" on `server`, and gets the outcome of `answer`. */
async function openProfile(t, name, answer) {
  const context = await browser.newContext();
  const server = new EventEmitter();
  const blocked = [];
  await context.route(
    ({ href }) => !href.startsWith(url),
    (route) => blocked.push(route.request().url()) && route.abort(),
  );
  await context.exposeFunction("send", (item) => (server.emit("request", item), answer()));
  t.after(async () => {
    await context.close();
    assert.deepEqual(blocked, [], "A library has asked for another host");
  });

  async function start(tab) {
    await tab.addScriptTag({ content: outputFiles[0].text });
    await tab.evaluate((name) => globalThis.start(name), name);
    return tab;
  }

  async function openTab() {
    const tab = await context.newPage();
    await tab.goto(url);
    return start(tab);
  }
  return { server, start, openTab };
}

const table = tableUnder("Offline");

for (const [name, [afterFailure, afterReload, inOtherTabs]] of Object.entries(table)) {
  describe(name, { timeout: 120_000 }, () => {
    it(`a change whose request fails: ${afterFailure}`, async (t) => {
      const { server, openTab } = await openProfile(t, name, () => Promise.reject(new Error("Offline")));
      const tab = await openTab();
      let requests = 0;
      const sentAgain = new Promise((resolve) => server.on("request", () => ++requests === 2 && resolve("sent again")));
      const failed = tab.evaluate(() => globalThis.library.add("tea")).then(never, () => "failed");
      const expected = { "Stays, and is sent again": ["sent again", ["tea"]], "Is rolled back": ["failed", []] };
      assert.deepEqual([await Promise.race([sentAgain, failed]), await read(tab)], expected[afterFailure]);
    });

    it(`other tabs show an unanswered change: ${inOtherTabs}; after a reload it: ${afterReload}`, async (t) => {
      const { server, start, openTab } = await openProfile(t, name, never);
      const tab = await openTab();
      await Promise.all([once(server, "request"), tab.evaluate(() => void globalThis.library.add("tea"))]);

      const other = await openTab();
      if (inOtherTabs === "Yes") await whenShown(other, "tea");
      assert.deepEqual(await read(other), { Yes: ["tea"], No: [] }[inOtherTabs]);
      await other.close();

      await tab.reload();
      const sent = once(server, "request");
      await start(tab);
      if (afterReload === "Is sent") assert.deepEqual(await sent, ["tea"]);
      assert.deepEqual(await read(tab), { "Is sent": ["tea"], "Is lost": [] }[afterReload]);
    });
  });
}

it("Replicache saves the server's data too", { timeout: 120_000 }, async (t) => {
  const { openTab } = await openProfile(t, "Replicache", never);
  await (await openTab()).evaluate(() => globalThis.library.pull("milk"));
  // This tab's pulls bring nothing, so the item can only come from the storage.
  await whenShown(await openTab(), "milk");
});
