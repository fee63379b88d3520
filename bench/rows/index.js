import { launchChromium } from "../../tools/browsers.js";
import { openPage } from "../in-page.js";
import { atMost, interleave } from "../measure.js";

const bindings = { "@tanstack/lit-store": "./rows/tanstack.js", "@nanostores/lit": "./rows/nanostores.js" };
const files = { lumenflux: "./rows/lumenflux.js", ...bindings, "@lit-labs/signals, one per row": "./rows/signals.js" };

async function measure(browser, work) {
  const open = async (name) => {
    const page = await openPage(browser, files[name]);
    return { sample: () => page.evaluate((work) => globalThis.sample(work), work), close: () => page.close() };
  };
  const rows = await interleave(Object.keys(files), open, { launches: 5, warmUps: 10 });
  const [fastest] = rows.filter(({ name }) => name in bindings).sort((a, b) => a.value - b.value);
  const title = `1,000 Lit rows on one store: change ${work}, until the DOM is updated`;
  return { title, unit: "µs", rows, targets: [atMost(rows, "lumenflux", 1, fastest.name)] };
}

export default async function () {
  const browser = await launchChromium();
  try {
    return [await measure(browser, "one"), await measure(browser, "all")];
  } finally {
    await browser.close();
  }
}
