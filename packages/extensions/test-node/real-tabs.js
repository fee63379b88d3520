import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach, before, describe, it } from "node:test";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { serveFolder } from "../../../tools/static-server.js";
import { until } from "../test/setup.js";

/* global tab */

const folder = mkdtempSync(join(tmpdir(), "lumenflux-tabs-"));
const entry = fileURLToPath(new URL("tab.js", import.meta.url));
await build({ entryPoints: [entry], bundle: true, format: "esm", outdir: folder });
writeFileSync(join(folder, "index.html"), '<!doctype html><script type="module" src="tab.js"></script>');
const server = await serveFolder(folder);
after(async () => {
  await server.close();
  rmSync(folder, { recursive: true });
});

const text = (page) => page.evaluate(() => tab.text());
const shows = (page, expected) => until(async () => (await text(page)) === expected);
const flush = (page) => page.evaluate(() => tab.flush());
const save = (page, value) => page.evaluate((value) => (tab.write(value), tab.flush()), value);
const loaded = (page) => until(() => page.evaluate(() => "tab" in globalThis).catch(() => false));

/** The tests that need several tabs of one profile, in the browser that `launch` starts. */
export function describeTabs(name, { launch, createProfile, skip }) {
  describe(`real tabs in ${name}`, { skip }, () => {
    let browser, profile;
    let tests = 0;
    const pages = [];
    before(async () => (profile = await createProfile((browser = await launch()))));
    after(() => browser.close());
    afterEach(async () => {
      tests++;
      for (const page of pages.splice(0)) await page.close();
    });

    async function open(storage, options) {
      const page = await profile.newPage();
      pages.push(page);
      await page.goto(`${server.url}?${new URLSearchParams({ storage, key: `test${tests}`, ...options })}`);
      await loaded(page);
      return page;
    }

    for (const storage of ["localStorage", "indexedDB"]) {
      it(`${storage}: stay in step both ways, with no echo`, async () => {
        const [a, b] = [await open(storage), await open(storage)];
        await a.evaluate(() => tab.write("from a"));
        await shows(b, "from a");
        await b.evaluate(() => tab.write("from b"));
        await shows(a, "from b");
        for (const page of [a, b]) {
          await flush(page);
          assert.deepEqual(await page.evaluate(() => [tab.writes, tab.errors]), [1, []]);
        }
      });

      it(`${storage}: converge on what is stored after simultaneous writes`, async () => {
        const [a, b] = [await open(storage), await open(storage)];
        const writeAt = ([time, value]) => {
          while (Date.now() < time);
          tab.write(value);
          return tab.flush();
        };
        for (let round = 0; round < 15; round++) {
          const time = Date.now() + 50;
          await Promise.all([a.evaluate(writeAt, [time, `a${round}`]), b.evaluate(writeAt, [time, `b${round}`])]);
          await until(async () => (await text(a)) === (await text(b)));
          assert.match(await text(a), new RegExp(`^[ab]${round}$`));
        }
        assert.equal(await text(await open(storage)), await text(a));
      });

      it(`${storage}: save a change made just before the page is left`, async () => {
        const page = await open(storage);
        // A busy Chromium drops about one in twenty of the transactions that a closing page has committed.
        for (let tries = storage === "indexedDB" ? 4 : 1; tries && (await text(page)) === "default"; tries--) {
          await page.evaluate(() => {
            addEventListener("pagehide", () => tab.write("last words"));
            delete globalThis.tab.ready;
            location.reload();
          });
          await until(() => page.evaluate(() => !!globalThis.tab?.ready).catch(() => false));
        }
        assert.equal(await text(page), "last words");
      });

      it(`${storage}: an old tab does not overwrite what a newer version saved`, async () => {
        const [old, current] = [await open(storage), await open(storage, { version: 1 })];
        await save(current, "new");
        await until(() => old.evaluate(() => tab.errors.length));
        assert.equal(await save(old, "old"), false);
        assert.deepEqual(await old.evaluate(() => [tab.writes, tab.errors]), [0, ["newer"]]);
      });
    }

    it("another key's write and clear() do no harm", async () => {
      const [a, b] = [await open("localStorage"), await open("localStorage")];
      await save(a, "kept");
      await shows(b, "kept");
      await b.evaluate(() => addEventListener("storage", ({ key }) => (tab.cleared ||= key === null)));
      await a.evaluate(() => (localStorage.setItem("other", "{"), localStorage.clear()));
      await until(() => b.evaluate(() => tab.cleared));
      assert.deepEqual(await b.evaluate(() => [tab.text(), tab.writes, tab.errors]), ["kept", 0, []]);
      await save(b, "again");
      await shows(a, "again");
    });
  });
}
