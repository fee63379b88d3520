// Rows that each show one item of an array.
import { inPages, withChromium } from "../in-page.js";
import { atMost } from "../measure.js";

const OURS = "lumenflux, focus";
export const SIGNALS = "@lit-labs/signals, one per row";

const bindings = { "@tanstack/lit-store": "tanstack", "@nanostores/lit": "nanostores" };

export const contender = (name, settings) => ({ file: `./rows/contenders/${name}.js`, size: 10_000, ...settings });

async function measure(browser, work) {
  const contenders = {
    [OURS]: contender("lumenflux", { work }),
    "lumenflux, select": contender("lumenflux", { work, selects: true }),
    ...Object.fromEntries(Object.entries(bindings).map(([name, file]) => [name, contender(file, { work })])),
    [SIGNALS]: contender("signals", { work }),
  };
  const rows = await inPages(browser, contenders, { launches: 3, warmUps: 8 });
  const [fastest] = rows.filter(({ name }) => name in bindings).sort((a, b) => a.value - b.value);
  const targets = work === "one" ? [4, 2].map((limit) => [limit, SIGNALS]) : [[1, fastest.name]];
  const title = `10,000 Lit rows on an array: change ${work}, until the DOM is updated`;
  return { title, unit: "µs", rows, targets: targets.map((target) => atMost(rows, OURS, ...target)) };
}

export default () => withChromium(async (browser) => [await measure(browser, "one"), await measure(browser, "all")]);
