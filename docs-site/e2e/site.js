import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { join } from "node:path";
import { after } from "node:test";
import { collectWarnings } from "../../playground/e2e/warnings.js";
import { launchChromium } from "../../tools/browsers.js";
import { serveFolder } from "../../tools/static-server.js";
import { siteRoot } from "../build/paths.js";

export const dist = join(siteRoot, "dist");

/** The path of each built page, without its leading slash. */
export const pagePaths = globSync("**/index.html", { cwd: dist })
  .map((file) => file.replaceAll("\\", "/").replace(/index\.html$/, ""))
  .sort();

/** Serves a built site to Chromium until the file's tests are done. */
export async function openSite(folder = dist, base = "/") {
  const server = await serveFolder(folder, { base });
  const browser = await launchChromium();
  after(() => Promise.all([browser.close(), server.close()]));

  /**
   * A page in a fresh profile, with what it has requested, and its uncaught errors and failed requests.
   * The test fails if it leaves anything in `warnings`.
   */
  async function visit(test, path, options) {
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
    const warnings = [];
    await collectWarnings(context, warnings);
    test.after(async () => {
      await context.close();
      assert.deepEqual(warnings, []);
    });
    context.setDefaultTimeout(90_000);
    const page = await context.newPage();
    const requests = [];
    const faults = [];
    context.on("request", (request) => {
      const url = request.url();
      if (url.startsWith(server.url)) requests.push(url.slice(server.url.length));
      else if (url.startsWith("http")) faults.push(`Requested ${url}`);
    });
    context.on("response", (response) => response.status() >= 400 && faults.push(`Missing ${response.url()}`));
    page.on("pageerror", (error) => faults.push(error.message));
    await page.goto(server.url + path);
    return { page, requests, faults, warnings };
  }

  return { url: server.url, visit };
}

/** Searches as a reader does, and follows the result with this title. */
export async function searchFor(page, query, title) {
  await page.getByRole("button", { name: "Search" }).click();
  await page.getByRole("dialog").getByPlaceholder("Search").fill(query);
  await page.getByRole("dialog").getByRole("link", { name: title, exact: true }).first().click();
  await page.getByRole("heading", { level: 1, name: title, exact: true }).waitFor();
}

/** Presses a tutorial's Check button, and gives the verdict. */
export async function pressCheck(page) {
  await page.getByRole("button", { name: "Check", exact: true }).click();
  const verdict = page.locator("#verdict:is([data-state=passed], [data-state=failed])");
  return { passed: (await verdict.getAttribute("data-state")) === "passed", message: await verdict.textContent() };
}

export async function useSolution(page) {
  await page.getByText("Solution", { exact: true }).click();
  await page.getByRole("button", { name: "Put it in the editor" }).click();
}
