import assert from "node:assert/strict";
import { join } from "node:path";
import { it } from "node:test";
import { run } from "../../tools/test-node/support/run.js";
import { brokenSiteLinks } from "../build/links.js";
import { siteRoot } from "../build/paths.js";
import { openSite, pressCheck, searchFor, useSolution } from "./site.js";

const base = "/some/folder/";
const folder = join(siteRoot, ".cache/dist-under-base");
const build = await run(process.execPath, ["build/astro.js", "build", "--outDir", folder], {
  cwd: siteRoot,
  env: { ...process.env, SITE_BASE: "some/folder" },
});
assert.ok(build.ok, build.output);
const { url, visit } = await openSite(folder, base);

it("the site's build prints no warning", () => assert.doesNotMatch(build.output, /\[WARN\]|Warning:/));

it("under a base path, every link, anchor and asset exists", () => assert.deepEqual(brokenSiteLinks(folder, base), []));

it("under a base path, a sample, the page for embedding, the search and a tutorial work", async (test) => {
  const { page, faults } = await visit(test, "getting-started/");
  // The second sample is the one with an element.
  const preview = page.frameLocator("lp-preview iframe:not([inert])");
  const link = page.getByRole("link", { name: "Open in the playground" });
  await page.getByRole("button", { name: "Run it here" }).nth(1).click();
  await preview.getByRole("button", { name: "Clicked 0 times" }).waitFor();
  await page.goto(`${url}playground/embed/${await link.nth(1).evaluate(({ hash }) => hash)}`);
  await preview.getByRole("button", { name: "Clicked 0 times" }).waitFor();
  await page.goto(await link.evaluate(({ href }) => href));
  await preview.getByRole("button", { name: "Clicked 0 times" }).click();
  await preview.getByRole("button", { name: "Clicked 1 times" }).waitFor();

  await searchFor(page, "wallet coins", "Rollback");
  await useSolution(page);
  assert.equal((await pressCheck(page)).passed, true);
  assert.deepEqual(faults, []);
});
