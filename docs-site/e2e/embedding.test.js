import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { it } from "node:test";
import { decodeProject } from "@lumenflux/playground/share";
import { linkTo, partsOf, sees } from "../../playground/e2e/setup.js";
import { serveFolder } from "../../tools/static-server.js";
import { dist, openSite } from "./site.js";

const { url, visit } = await openSite();

/** The playground's own files, told by their content: its element's name, its class names, or Monaco's. */
const isOfPlayground = (file) =>
  /\.(js|css)$/.test(file) &&
  /customElements\.define\(.lumen-playground|lp-loading|lp-workbench|monaco-editor|This link is damaged/.test(
    readFileSync(join(dist, file), "utf8"),
  );

const filesBehind = async (link) => {
  await link.focus();
  return decodeProject(await link.evaluate(({ hash }) => hash)).files;
};

it("a sample runs in its place on request, by keyboard, and keeps its edits when it is closed", async (test) => {
  const { page, requests, faults } = await visit(test, "getting-started/");
  const { frame, log, output, write } = partsOf(page);
  const bar = page.locator(".open-sample").nth(1);
  const fence = page.locator(".expressive-code", { hasText: "class MyCounter" });
  await bar.scrollIntoViewIfNeeded();
  await page.waitForLoadState("networkidle");
  assert.deepEqual(requests.filter(isOfPlayground), []);

  await bar.getByRole("button", { name: "Run it here" }).press("Enter");
  await frame.getByRole("button", { name: "Clicked 0 times" }).click();
  await sees(log.getByRole("option"), "increase");
  assert.notDeepEqual(requests.filter(isOfPlayground), []);
  assert.equal(await fence.isVisible(), false);
  assert.equal(await page.locator("lumen-playground").evaluate((own) => getComputedStyle(own).overflow), "clip");

  const edit = 'console.log("Edited");';
  await write(edit);
  await sees(output, "Edited");
  assert.equal((await filesBehind(bar.getByRole("link")))["my-counter.ts"], edit);

  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("Enter");
  await fence.waitFor();
  assert.equal(await page.locator("lumen-playground").count(), 0);
  assert.match((await filesBehind(bar.getByRole("link")))["my-counter.ts"], /class MyCounter/);

  // On a phone there is room for one pane, and what was asked for is the result.
  await page.setViewportSize({ width: 390, height: 844 });
  await bar.getByRole("button", { name: "Run it here", expanded: false }).press("Enter");
  await sees(output, "Edited");
  assert.equal(await page.evaluate(() => document.activeElement.localName), "lumen-playground");
  assert.deepEqual(faults, []);
});

it("a sample whose editor cannot be loaded says so, and stays", async (test) => {
  const { page } = await visit(test, "concepts/cycle/");
  await page.route("**/*.js", (route) => route.abort());
  await page.getByRole("button", { name: "Run it here" }).click();
  await sees(page.getByRole("alert"), "could not be loaded");
  assert.equal(await page.locator(".expressive-code", { hasText: "2 sold, 3 left" }).isVisible(), true);
});

const greeting = linkTo({ "main.ts": 'console.log("Hello");' });

it("the page for embedding leaves the visitor's drafts alone, and hands its edits to the playground", async (test) => {
  const { page, faults } = await visit(test, `playground/${greeting}`);
  const { output, write } = partsOf(page);
  await write('console.log("My own");');
  await sees(output, "My own");
  const drafts = () =>
    page.evaluate(() =>
      Object.entries(localStorage)
        .filter(([key]) => /:default:(draft|current)/.test(key))
        .sort(),
    );
  const before = await drafts();
  assert.notDeepEqual(before, []);

  await page.goto(`${url}playground/embed/${greeting}`);
  await sees(output, "Hello");
  assert.equal(await page.getByRole("button", { name: "Search" }).count(), 0);
  await write('console.log("Changed");');
  await sees(output, "Changed");
  assert.deepEqual(await drafts(), before);
  const [opened] = await Promise.all([
    page.context().waitForEvent("page"),
    page.getByRole("link", { name: "Open in the playground" }).click(),
  ]);
  await sees(partsOf(opened).output, "Changed");
  await opened.close();

  await page.goto(`${url}playground/embed/${greeting.slice(0, -5)}`);
  await sees(page.getByRole("alert"), "cut short");
  await page.goto(`${url}playground/embed/`);
  await sees(page.getByRole("alert"), "holds no project");
  assert.deepEqual(faults, []);
});

it("the page for embedding runs in another site's frame, where storage is blocked", async (test) => {
  const folder = mkdtempSync(join(tmpdir(), "lumenflux-embed-"));
  const source = `${url}playground/embed/${greeting}`;
  writeFileSync(
    join(folder, "index.html"),
    `<link rel="icon" href="data:,"><iframe src="${source}" width="900" height="560"></iframe>`,
  );
  const other = await serveFolder(folder);
  test.after(() => other.close().then(() => rmSync(folder, { recursive: true })));

  const { page, faults } = await visit(test, "404.html");
  await page.addInitScript(() => {
    if (!location.pathname.includes("embed")) return;
    function get() {
      throw new DOMException("Access is denied for this document.", "SecurityError");
    }
    for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
  });
  await page.goto(other.url);
  const embed = page.frameLocator("iframe");
  const { output, write } = partsOf(page, embed);
  await sees(output, "Hello");
  await write('console.log("Changed");');
  await sees(output, "Changed");
  await sees(embed.getByRole("alert"), "not being saved");
  assert.deepEqual(faults, [`Requested ${other.url}`]);
});
