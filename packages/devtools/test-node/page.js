import assert from "node:assert/strict";
import { build } from "esbuild";
import { installed, root } from "../../../tools/paths.js";

/** A module's source with its imports bundled in, for a page that has no server. Imports start from the root. */
export async function bundle(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    format: "esm",
    write: false,
  });
  return outputFiles[0].text;
}

/** A page with this body and module, which fails the test if it throws. */
export async function openPage(t, browser, body, script) {
  const page = await browser.newPage({ viewport: { width: 1000, height: 700 } });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  t.after(async () => {
    await page.close();
    assert.deepEqual(errors, []);
  });
  await page.setContent(`<!doctype html><html lang="en"><title>Test</title><main><h1>Test</h1>${body}</main>`);
  await page.addScriptTag({ content: script, type: "module" });
  return page;
}

export const LAYOUTS = { wide: "", small: 'style="width: 340px; height: 220px"', floating: "floating open" };

export const focused = (page) =>
  page.evaluate(() => {
    const element = document.activeElement.shadowRoot?.activeElement;
    return element?.getAttribute("aria-label") ?? element?.textContent.replace(/\s+/g, " ").trim();
  });

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Returns a function that checks the panel as it is then, light and dark. */
export async function addAxe(page) {
  await page.addScriptTag({ path: installed("axe-core/axe.min.js") });
  return async () => {
    for (const scheme of ["light", "dark"]) {
      const findings = await page.evaluate(async (scheme) => {
        document.documentElement.style.colorScheme = scheme;
        const { violations } = await window.axe.run("lumen-devtools");
        return violations.flatMap(({ id, nodes }) =>
          nodes.map((node) => `${scheme} ${id}: ${node.html} ${node.failureSummary}`),
        );
      }, scheme);
      assert.deepEqual(findings, []);
    }
  };
}
