import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { createRegisterStore } from "lumenflux";
import { persist } from "lumenflux/persist";
import { siteRoot } from "../build/paths.js";
import { openSite } from "./site.js";

const PAGE = "reference/errors-and-limits/";

const { url, visit } = await openSite();

const source = readFileSync(join(siteRoot, "src/content/docs/reference/errors-and-limits.md"), "utf8");
const rows = [...source.matchAll(/^\| `([a-z…-]+)` +\| (?:`([^`]+)`<br>)?/gm)].map(([, code, message]) => ({
  code,
  message,
}));

const anchorOf = (code) => code.replace("-…", "");

/** The anchor of each row, in the order of `rows`. */
const anchors = rows.map(({ code }, index) => {
  const earlier = rows.slice(0, index).filter((row) => row.code === code).length;
  return anchorOf(code) + (earlier ? `-${earlier + 1}` : "");
});

async function openSearch(test, options) {
  const { page, faults } = await visit(test, "getting-started/", options);
  await page.getByRole("button", { name: "Search" }).click();
  const dialog = page.getByRole("dialog");
  const field = dialog.getByPlaceholder("Search");
  const first = dialog.getByRole("link").first();
  // The first query loads the rows. Later ones are answered at once.
  await field.fill("not-ready");
  await dialog.locator(".error-results a").first().waitFor();
  async function firstResultFor(query) {
    await field.fill(query);
    return dialog.evaluate((element) => element.querySelector("a")?.href);
  }
  return { page, faults, dialog, field, first, firstResultFor };
}

it("each row has its code as its anchor, and no two elements have the same id", async (test) => {
  const { page } = await visit(test, PAGE);
  const idsOf = (selector) => page.locator(selector).evaluateAll((all) => all.map(({ id }) => id));
  assert.notDeepEqual(anchors, []);
  assert.deepEqual(await idsOf("tr[id]"), anchors);
  const ids = await idsOf("main [id]");
  assert.deepEqual(ids, [...new Set(ids)]);
});

it("each code, and each message with a user's own names, finds its row first", async (test) => {
  const { firstResultFor, faults } = await openSearch(test);
  const misses = [];
  async function expectRow(query, anchor) {
    const found = await firstResultFor(query);
    if (found !== `${url}${PAGE}#${anchor}`) misses.push({ query, anchor, found });
  }
  for (const [index, { code, message }] of rows.entries()) {
    const realCode = code.replace("…", "example");
    await expectRow(realCode, anchorOf(code));
    await expectRow(`Lumenflux (${realCode}): Store "my basket" has a problem.`, anchorOf(code));
    if (!message) continue;
    const realMessage = message.replaceAll("…", "myBasket");
    await expectRow(`Uncaught Error: ${realMessage}. Some advice.\n    at main.ts:12:3`, anchors[index]);
  }
  assert.deepEqual([...misses, ...faults], []);
});

function realStorageError() {
  const [dispatcher, registerStore] = createRegisterStore();
  function fail() {
    throw new DOMException("Access is denied", "SecurityError");
  }
  return new Promise((resolve) => {
    dispatcher.onError(({ error }) => resolve(error));
    const store = registerStore({ id: "wishlist", init: () => 0, actions: {} });
    persist(store, { key: "wishes", storage: { getItem: fail, setItem: fail, removeItem: fail } });
  });
}

for (const width of [1440, 360]) {
  it(`at ${width} px, a real error opens at its row, which is marked and in view`, async (test) => {
    const error = await realStorageError();
    const { page, dialog, first, firstResultFor } = await openSearch(test, { viewport: { width, height: 740 } });
    assert.match(await firstResultFor(error.code), /#persist(-storage)?$/);
    assert.match(await firstResultFor(`wishlist: ${error}`), /#persist(-storage)?(-\d+)?$/);
    assert.equal(await dialog.getByText("No results").isVisible(), false);
    await first.click();
    await page.waitForURL(`${url}${PAGE}#*`);
    const row = await page.locator("tr:target").evaluate((element) => {
      const { left, top } = element.getBoundingClientRect();
      const isInView = element.contains(document.elementFromPoint(left + 20, top + 10));
      return { isInView, outline: getComputedStyle(element).outlineStyle };
    });
    assert.deepEqual(row, { isInView: true, outline: "solid" });
  });
}

it("a part of a message finds its row, and an ordinary or a cleared query finds none", async (test) => {
  const { dialog, firstResultFor } = await openSearch(test);
  assert.equal(await firstResultFor('"cart" is already registered'), `${url}${PAGE}#already-registered`);
  await dialog.getByRole("button", { name: "Clear" }).click();
  assert.equal(await dialog.locator(".error-results").isVisible(), false);
  for (const query of ["store", "set a timeout", "(["]) {
    await firstResultFor(query);
    assert.equal(await dialog.locator(".error-results a").count(), 0, query);
  }
});
