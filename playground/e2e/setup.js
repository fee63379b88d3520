// Drives the playground of the built site as a person would.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, afterEach, before } from "node:test";
import { encodeProject } from "@lumenflux/playground/share";
import { launchChromium } from "../../tools/browsers.js";
import { root } from "../../tools/paths.js";
import { serveFolder } from "../../tools/static-server.js";
import { collectWarnings } from "./warnings.js";

export const siteFolder = join(root, "docs-site/dist");
export const TIMEOUT = 90_000;
export const FRAME = "lp-preview iframe:not([inert])";

export const linkTo = (files) => `#${encodeProject({ files })}`;

/** The parts of the playground inside `scope`, a page or a locator. */
export function partsOf(page, scope = page) {
  const region = (name) => scope.getByRole("region", { name, exact: true });
  const button = (name) => scope.getByRole("button", { name, exact: true });
  return {
    page,
    button,
    code: region("Code"),
    types: region("Inferred types"),
    log: region("Dispatch log"),
    preview: region("Preview"),
    controls: region("Controls"),
    output: scope.getByRole("log", { name: "Console" }),
    warning: scope.getByRole("status", { name: "Warnings" }),
    frame: scope.frameLocator(FRAME),
    tab: (name) => scope.getByRole("tab", { name, exact: true }),
    running: () => scope.locator(".lp-stage[data-status=running]").waitFor({ state: "attached" }),
    cursorLine: async () => Number(await scope.locator(".active-line-number").textContent()),

    /** Replaces the text of the open file. */
    async write(text) {
      await scope.locator(".view-lines").click();
      await page.keyboard.press("ControlOrMeta+A");
      await page.keyboard.insertText(text);
    },

    async choose(menu, name) {
      await button(menu).click();
      await scope.getByRole("group", { name: menu }).getByRole("button", { name }).first().click();
    },
  };
}

/** The present text of a file. */
export const textOf = (page, name) => page.locator("lumen-playground").evaluate(({ files }, name) => files[name], name);

/** Waits until a locator's text holds `text`. */
export const sees = (locator, text) => locator.filter({ hasText: text }).first().waitFor();

/** Waits until `read` gives `expected`. */
export async function eventually(read, expected) {
  const deadline = Date.now() + TIMEOUT;
  while ((await read()) !== expected && Date.now() < deadline) await new Promise((done) => setTimeout(done, 50));
  assert.equal(await read(), expected);
}

/** Opens a URL in a browser profile of its own, and records what the page requests, throws and warns of. */
export async function visit(browser, url, { prepare, warnings = [], ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
  context.setDefaultTimeout(TIMEOUT);
  const [requests, errors] = [[], []];
  context.on("request", (request) => requests.push(request.url()));
  await collectWarnings(context, warnings);
  const page = await context.newPage();
  page.on("pageerror", (error) => errors.push(error));
  await prepare?.(page);
  await page.goto(url, { waitUntil: "domcontentloaded" });
  return { ...partsOf(page), requests, errors, warnings };
}

/**
 * Serves the built site for a test file. Returns a function that opens the playground, with a fragment if given.
 * A test fails if it leaves anything in `warnings`.
 */
export function useSite() {
  let server, browser;
  const warnings = [];
  before(async () => ([server, browser] = await Promise.all([serveFolder(siteFolder), launchChromium()])));
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    assert.deepEqual(warnings.splice(0), []);
  });
  after(() => Promise.all([browser.close(), server.close()]));
  return (fragment = "", options) => visit(browser, `${server.url}playground/${fragment}`, { ...options, warnings });
}

/** Checks that the counter works, from its types to its log, and that nothing came from another host. */
export async function tryCounter({ page, types, frame, log, requests, errors, warnings }) {
  await sees(types, "increase: () => void");
  await frame.getByRole("button", { name: "Increase" }).click();
  await frame.getByText("Count: 1").waitFor();
  await sees(log.getByRole("option"), "increase");
  const { origin } = new URL(page.url());
  assert.deepEqual(
    requests.filter((url) => /^http/.test(url) && !url.startsWith(origin)),
    [],
  );
  assert.deepEqual([...errors, ...warnings], []);
}
