// The panel in a minified production bundle, on a page whose Content-Security-Policy allows no inline style.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { build } from "esbuild";
import { launchChromium } from "../../../tools/browsers.js";
import { root } from "../../../tools/paths.js";
import { serveFolder } from "../../../tools/static-server.js";
import { temporaryFolder } from "../../../tools/test-node/support/run.js";

const PAGE = `<!doctype html><html lang="en"><title>Test</title>
  <meta http-equiv="Content-Security-Policy" content="default-src 'self'; style-src 'none'">
  <lumen-devtools floating open></lumen-devtools><script type="module" src="stdin.js"></script>`;

const APP = `
  import { addCards } from "./packages/devtools/test/outbox-setup.js";
  import { addCheckout, createApp } from "./packages/devtools/test/setup.js";
  window.violations = [];
  document.addEventListener("securitypolicyviolation", ({ target }) => violations.push(target.localName));
  const app = createApp();
  document.querySelector("lumen-devtools").dispatcher = app.dispatcher;
  addCards(app).like("c1");
  addCheckout(app.registerStore).actions.checkout({ card: "visa" });`;

const browser = await launchChromium();
after(() => browser.close());

/** Breaks the policy on purpose. Reports come in order, so this one shows that the policy holds and none is to come. */
async function violationsOn(page) {
  await page.evaluate(() => document.body.setAttribute("style", "margin: 0"));
  await page.waitForFunction(() => window.violations.includes("body"));
  return page.evaluate(() => window.violations.filter((name) => name !== "body"));
}

test("no view breaks a strict style-src, and each is laid out", async (t) => {
  const outdir = temporaryFolder();
  const stdin = { contents: APP, resolveDir: root };
  await build({ stdin, outdir, bundle: true, splitting: true, minify: true, format: "esm" });
  writeFileSync(join(outdir, "index.html"), PAGE);
  const server = await serveFolder(outdir);
  const page = await browser.newPage({ viewport: { width: 1000, height: 700 } });
  t.after(() => page.close().then(server.close));
  await page.goto(server.url);
  const button = (name) => page.getByRole("button", { name, exact: true });
  const leftOf = async (locator) => (await locator.boundingBox()).x;

  await page.getByRole("option", { name: /checkout/ }).click();
  await page.getByRole("treeitem", { name: /^payload/ }).click();
  const keys = page.getByRole("tree", { name: "Payload" }).locator(".key");
  const indents = [await leftOf(keys.nth(0)), await leftOf(keys.nth(1))];
  const bar = await page.locator(".bar").first().boundingBox();
  await button("Resize, with the arrow keys").press("ArrowUp");
  await button("Map").click();
  const columns = [await leftOf(button(/^action checkout/)), await leftOf(button(/^store cart/))];
  await button("As text").click();
  await button("Outbox").click();
  await page.getByRole("group", { name: "View of cards" }).getByText('["c1"].likes').waitFor();
  await button('Discard like "c1"').click();
  await page.getByText("No mutation is pending or rejected.").waitFor();
  await button("Close the devtools").click();

  assert.deepEqual(await violationsOn(page), []);
  assert.equal(indents[1] - indents[0], 12);
  assert.ok(bar.width > 20);
  assert.ok(columns[1] > columns[0]);
});
