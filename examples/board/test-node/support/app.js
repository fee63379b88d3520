// Builds the page once for a file of tests, as in development, and opens tabs on it in Chromium.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, afterEach } from "node:test";
import { build } from "vite";
import { launchChromium } from "../../../../tools/browsers.js";
import { serveFolder } from "../../../../tools/static-server.js";
import { temporaryFolder } from "../../../../tools/test-node/support/run.js";
import { createNetwork } from "./network.js";
import { startServer } from "./server.js";
import { Tab } from "./tab.js";

process.env.NODE_ENV = "development";
const outDir = temporaryFolder();
const root = join(import.meta.dirname, "../..");
const [browser, site] = await Promise.all([
  launchChromium(),
  serveFolder(outDir),
  build({ root, mode: "development", logLevel: "error", build: { outDir, minify: false } }),
]);
after(() => Promise.all([browser.close(), site.close()]));

const faults = [];
afterEach(() => assert.deepEqual(faults.splice(0), []));

/** An uncaught error in the page, or a warning or an error from the library, fails the test. */
async function openPage(context, url) {
  const page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => {
    const isExpected = /^(Lit is in dev mode|Failed to load resource)/.test(message.text());
    if (["warning", "error"].includes(message.type()) && !isExpected) faults.push(message.text());
  });
  await page.goto(url);
  return page;
}

/** A tab that is not signed in, in a browser profile of its own. With `clock`, the test controls the page's timers. */
export async function openTab(test, server, { path = "/", clock, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
  test.after(() => context.close());
  context.setDefaultTimeout(30_000);
  if (clock) await context.clock.install();
  const network = await createNetwork(test, server, site.url);
  return new Tab(await openPage(context, network.url + path), network, server);
}

/** Another tab in the same profile, and so with the same IndexedDB. It is not signed in. */
export const openTabBeside = async ({ page, network, server }) =>
  new Tab(await openPage(page.context(), network.url), network, server);

/** A new server, and a tab on it for each of these members. `ids` are the cards at the start, by column. */
export async function openBoard(test, members, { cardCount, file, heartbeatMs, ...options } = {}) {
  const server = await startServer(test, { cardCount, file, heartbeatMs });
  const signedIn = async (member) => {
    const tab = await openTab(test, server, options);
    await tab.signIn(member);
    return tab;
  };
  return { server, ids: server.ids(), tabs: await Promise.all(members.map(signedIn)) };
}
