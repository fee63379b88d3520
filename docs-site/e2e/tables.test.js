import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { dist, openSite, pagePaths } from "./site.js";

const { url, visit } = await openSite();

const phone = { viewport: { width: 360, height: 740 } };
const withTables = pagePaths.filter((path) => readFileSync(join(dist, path, "index.html"), "utf8").includes("<table"));

/** Runs in the page. */
function problemsOf(table) {
  const headings = [...(table.tHead?.rows[0].cells ?? [])].map((cell) => cell.textContent.trim());
  const isClipped = table.scrollWidth > table.clientWidth || table.getBoundingClientRect().right > innerWidth;
  const cells = [...table.querySelectorAll("tbody td")].filter((cell) => cell.textContent);
  if (!headings.length || getComputedStyle(cells[0]).display === "table-cell") {
    const hasCue = getComputedStyle(table).backgroundAttachment.includes("local") && table.tabIndex === 0;
    return isClipped && !hasCue ? [`"${headings}" hides columns with no cue`] : [];
  }
  if (isClipped) return [`"${headings}" is stacked, but still too wide`];
  if (headings.length < 3) return table.tHead.offsetWidth > 1 ? [] : [`"${headings}" hides its headings`];
  const labelOf = (cell) => getComputedStyle(cell, "::before").content.replaceAll("\\", "");
  return cells
    .filter((cell) => !labelOf(cell).includes(headings[cell.cellIndex]))
    .map((cell) => `"${cell.textContent}" has no label`);
}

it("on a phone, each table of the site fits, stacks with its labels, or shows that it scrolls", async (test) => {
  const { page } = await visit(test, "", phone);
  const problems = [];
  assert.notDeepEqual(withTables, []);
  for (const path of withTables) {
    await page.goto(url + path);
    for (const table of await page.locator("table:visible").all()) {
      problems.push(...(await table.evaluate(problemsOf)).map((problem) => `/${path}: ${problem}`));
    }
  }
  assert.deepEqual(problems, []);
});

it("beside the sidebar of a small laptop, no table of the manual hides a column", async (test) => {
  const { page } = await visit(test, "", { viewport: { width: 1200, height: 740 } });
  const clipped = [];
  for (const path of withTables) {
    await page.goto(url + path);
    const isClipped = (tables) => tables.some(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth);
    if (await page.locator("table:visible").evaluateAll(isClipped)) clipped.push(path);
  }
  assert.deepEqual(clipped, []);
});

it("a stacked table is the same table to a screen reader", async (test) => {
  const { page } = await visit(test, "guides/comparison/");
  const table = page.getByRole("table").first();
  const wide = await table.ariaSnapshot();
  await page.setViewportSize(phone.viewport);
  assert.equal(
    await table
      .getByRole("cell")
      .first()
      .evaluate((cell) => getComputedStyle(cell).display),
    "block",
  );
  assert.match(wide, /columnheader/);
  assert.equal(await table.ariaSnapshot(), wide);
});
