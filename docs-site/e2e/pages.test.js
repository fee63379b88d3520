import assert from "node:assert/strict";
import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { installed } from "../../tools/paths.js";
import { brokenSiteLinks } from "../build/links.js";
import { dist, openSite, pagePaths, searchFor } from "./site.js";

const { url, visit } = await openSite();

const hasPlayground = (path) => readFileSync(join(dist, path, "index.html"), "utf8").includes("<lumen-playground");

/** Monaco's files, told by their content: its scripts read `MonacoEnvironment`, and its styles are for its editor. */
const monacoFiles = globSync("**/*.{js,css}", { cwd: dist })
  .filter((file) => /MonacoEnvironment|\.monaco-editor \.view-line/.test(readFileSync(join(dist, file), "utf8")))
  .map((file) => file.replaceAll("\\", "/"));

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

it("the custom-elements manifest is served", async () => {
  const { modules } = await (await fetch(`${url}custom-elements.json`)).json();
  assert.ok(modules.some(({ declarations }) => declarations.some(({ tagName }) => tagName === "lumen-devtools")));
});

it("every page fits a phone, and loads with no fault", async (test) => {
  const { page, faults } = await visit(test, "", { viewport: { width: 360, height: 740 } });
  for (const path of pagePaths) {
    await page.goto(url + path);
    if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
      faults.push(`/${path} is too wide`);
  }
  assert.deepEqual(faults, []);
});

describe("Monaco", () => {
  it("is not loaded by a page without a playground", async (test) => {
    const { page, requests } = await visit(test, "");
    await page.waitForLoadState("networkidle");
    for (const path of pagePaths.filter((path) => !hasPlayground(path))) await page.goto(url + path);
    assert.deepEqual(
      requests.filter((file) => monacoFiles.includes(file)),
      [],
    );
  });

  it("is loaded when a playground comes near, and once for two", async (test) => {
    const { page, requests } = await visit(test, "tutorials/effects/", { viewport: { width: 320, height: 300 } });
    const loaded = () => requests.filter((file) => monacoFiles.includes(file) && file.endsWith(".js"));
    await page.waitForLoadState("networkidle");
    assert.deepEqual(loaded(), []);

    await page.setViewportSize({ width: 800, height: 3000 });
    await page.locator("lumen-playground").evaluate((first) => {
      const second = document.createElement("lumen-playground");
      second.toggleAttribute("embedded");
      first.after(second);
    });
    await page.locator("lumen-playground").nth(0).locator(".view-line").first().waitFor();
    await page.locator("lumen-playground").nth(1).locator(".view-line").first().waitFor();
    assert.notDeepEqual(loaded(), []);
    assert.deepEqual(loaded(), [...new Set(loaded())]);
  });
});

describe("axe finds nothing serious", () => {
  const kinds = [
    ...["", "getting-started/", "concepts/cycle/", "guides/comparison/", "reference/api/", "reference/api/core/"],
    ...["reference/errors-and-limits/", "tutorials/", "tutorials/rollback/", "playground/", "404.html"],
  ];
  const looks = {
    "wide and light": { colorScheme: "light" },
    "narrow and dark": { colorScheme: "dark", viewport: { width: 390, height: 2000 } },
  };

  for (const [look, options] of Object.entries(looks)) {
    it(look, async (test) => {
      const { page } = await visit(test, "", options);
      const findings = [];
      for (const path of kinds) {
        await page.goto(url + path);
        if (await page.locator("lumen-playground").count()) await page.locator(".view-line").first().waitFor();
        // A code block that scrolls becomes focusable once the browser has been idle.
        await page.waitForFunction(() =>
          [...document.querySelectorAll(".expressive-code pre")].every(
            (pre) => !pre.checkVisibility() || pre.scrollWidth <= pre.clientWidth || pre.hasAttribute("tabindex"),
          ),
        );
        await page.addScriptTag({ path: installed("axe-core/axe.min.js") });
        const { violations } = await page.evaluate(() =>
          window.axe.run({ iframes: false, resultTypes: ["violations"] }),
        );
        for (const { id, impact, nodes } of violations) {
          if (impact === "serious" || impact === "critical") findings.push(`/${path}: ${id} at ${nodes[0].target}`);
        }
      }
      assert.deepEqual(findings, []);
    });
  }
});
