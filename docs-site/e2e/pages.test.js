import assert from "node:assert/strict";
import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { linkTo } from "../../playground/e2e/setup.js";
import { installed } from "../../tools/paths.js";
import { dist, openSite, pagePaths } from "./site.js";

const { url, visit } = await openSite();

const hasPlayground = (path) =>
  path === "playground/embed/" || readFileSync(join(dist, path, "index.html"), "utf8").includes("<lumen-playground");

/** Monaco's files, told by their content: its scripts read `MonacoEnvironment`, and its styles are for its editor. */
const monacoFiles = globSync("**/*.{js,css}", { cwd: dist })
  .filter((file) => /MonacoEnvironment|\.monaco-editor \.view-line/.test(readFileSync(join(dist, file), "utf8")))
  .map((file) => file.replaceAll("\\", "/"));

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
    `playground/embed/${linkTo({ "main.ts": "" })}`,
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
        if (await page.locator("lumen-playground").count()) {
          await page.locator(".view-line").first().waitFor({ state: "attached" });
        }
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
