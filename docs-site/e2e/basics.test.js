import assert from "node:assert/strict";
import { it } from "node:test";
import { brokenSiteLinks } from "../build/links.js";
import { dist, openSite, searchFor } from "./site.js";

const { url, visit } = await openSite();

it("every link, anchor and asset of the site exists", () => assert.deepEqual(brokenSiteLinks(dist), []));

it("the landing page's element changes two stores together, rolls both back, and logs it", async (test) => {
  const { page, faults } = await visit(test, "");
  const log = page.locator("lumen-devtools");
  const shows = (label, value) => page.locator("label", { hasText: new RegExp(`${label}\\s*${value}\\s*$`) }).waitFor();

  await page.getByRole("button", { name: "Buy 3" }).click();
  await shows("In the cart", "3");
  await shows("In stock", "2");
  await log.getByText("stock.left").first().waitFor();

  await page.getByRole("button", { name: "Buy 3" }).click();
  await log
    .getByText(/rolled back/i)
    .first()
    .waitFor();
  await page.getByText("both were rolled back").waitFor();
  await shows("In the cart", "3");

  await page.getByRole("button", { name: "Reset" }).click();
  await shows("In stock", "5");
  assert.deepEqual(faults, []);
});

it("search finds a concept, a tutorial and an export", async (test) => {
  const { page, faults } = await visit(test, "getting-started/");
  await searchFor(page, "localActions", "Shared actions");
  await searchFor(page, "getStoreStateByToken", "lumenflux");
  await searchFor(page, "wallet coins", "Rollback");
  assert.deepEqual(faults, []);
});

it("search gets its field in a browser that is never idle", async (test) => {
  const { page } = await visit(test, "getting-started/");
  await page.addInitScript(() => {
    window.requestIdleCallback = (callback, { timeout } = {}) => timeout && setTimeout(callback, timeout);
  });
  await page.reload();
  await searchFor(page, "localActions", "Shared actions");
});

it("the custom-elements manifest is served", async () => {
  const { modules } = await (await fetch(`${url}custom-elements.json`)).json();
  assert.ok(modules.some(({ declarations }) => declarations.some(({ tagName }) => tagName === "lumen-devtools")));
});
