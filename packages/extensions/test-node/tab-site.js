// Serves tab.js as a page, and drives it under Playwright or Puppeteer.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { serveFolder } from "../../../tools/static-server.js";
import { until } from "../test/setup.js";

/* global tab */

const folder = mkdtempSync(join(tmpdir(), "lumenflux-tabs-"));
const entry = fileURLToPath(new URL("tab.js", import.meta.url));
for (const [name, conditions] of Object.entries({ index: undefined, development: ["development"] })) {
  await build({ entryPoints: [entry], bundle: true, format: "esm", conditions, outfile: join(folder, `${name}.js`) });
  writeFileSync(join(folder, `${name}.html`), `<!doctype html><script type="module" src="${name}.js"></script>`);
}
writeFileSync(join(folder, "blank.html"), "<!doctype html>");
const server = await serveFolder(folder);
after(async () => {
  await server.close();
  rmSync(folder, { recursive: true });
});

export const urlOf = (query, page = "") => `${server.url}${page}?${new URLSearchParams(query)}`;
export const text = (page) => page.evaluate(() => tab.text());
export const shows = (page, expected) => until(async () => (await text(page).catch(() => {})) === expected);
export const save = (page, value) => page.evaluate((value) => (tab.write(value), tab.flush()), value);
export const loaded = (page) => until(() => page.evaluate(() => !!globalThis.tab?.ready).catch(() => false));

/** Runs a function in the page that ends by leaving it, and waits for the next page. */
export async function reload(page, leave, argument) {
  await page.evaluate(() => delete tab.ready);
  await page.evaluate(leave, argument);
  await loaded(page);
}
