import { bundle } from "./bundle.js";

/** Runs a module, bundled for production, in a page of its own. Resolves with the page once the module has run. */
export async function openPage(browser, file) {
  const code = await bundle(`import ${JSON.stringify(file)};`);
  const page = await browser.newPage();
  await page.evaluate((code) => import(URL.createObjectURL(new Blob([code], { type: "text/javascript" }))), code);
  return page;
}
