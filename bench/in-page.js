import { launchChromium } from "../tools/browsers.js";
import { bundle } from "./bundle.js";
import { interleave } from "./measure.js";

export async function withChromium(run) {
  const browser = await launchChromium();
  try {
    return await run(browser);
  } finally {
    await browser.close();
  }
}

/** Runs a module, bundled for production, in a page of its own. Resolves with the page once the module has run. */
export async function openPage(browser, file, settings = {}) {
  const code = await bundle(`import ${JSON.stringify(file)};`, { banner: { js: toGlobal(settings) } });
  const page = await browser.newPage();
  await page.evaluate((code) => import(URL.createObjectURL(new Blob([code], { type: "text/javascript" }))), code);
  return page;
}

const toGlobal = (settings) => `globalThis.settings = ${JSON.stringify(settings)};`;

/** Measures contenders, each a `file` and its settings, whose page offers `sample()`. */
export function inPages(browser, contenders, options) {
  const open = async (name) => {
    const { file, ...settings } = contenders[name];
    const page = await openPage(browser, file, settings);
    return { sample: () => page.evaluate(() => globalThis.sample()), close: () => page.close() };
  };
  return interleave(Object.keys(contenders), open, options);
}
