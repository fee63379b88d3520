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

/** A tab that is not signed in. An uncaught error in it, or a warning or an error from the library, fails the test. */
export async function openTab(test, server, { path = "/", ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
  test.after(() => context.close());
  context.setDefaultTimeout(30_000);
  const page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => {
    const isExpected = /^(Lit is in dev mode|Failed to load resource)/.test(message.text());
    if (["warning", "error"].includes(message.type()) && !isExpected) faults.push(message.text());
  });
  const network = await createNetwork(test, server, site.url);
  await page.goto(network.url + path);
  return new Tab(page, network, server);
}

/** A new server, and a tab on it for each of these members. `ids` are the cards at the start, by column. */
export async function openBoard(test, members, { cardCount, ...options } = {}) {
  const server = await startServer(test, cardCount);
  const signedIn = async (member) => {
    const tab = await openTab(test, server, options);
    await tab.signIn(member);
    return tab;
  };
  return { server, ids: server.ids(), tabs: await Promise.all(members.map(signedIn)) };
}
