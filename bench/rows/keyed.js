// Rows that each show one record of a collection by id.
import { inPages, withChromium } from "../in-page.js";
import { atMost } from "../measure.js";
import { SIGNALS, contender } from "./index.js";

const OURS = "lumenflux, Collection";
const SMALL = "lumenflux, Collection of 1,000";

const containers = {
  [OURS]: "Collection",
  "lumenflux, plain object": "object",
  "lumenflux, Map": "Map",
  "lumenflux, Immutable.js Map": "Immutable.Map",
  "lumenflux, Immutable.js OrderedMap": "Immutable.OrderedMap",
  "lumenflux, SeedTactics HashMap": "HashMap",
  "lumenflux, SeedTactics OrderedMap": "SortedMap",
};

async function measure(browser, mounted) {
  const isWindow = mounted === 50;
  const keyed = (container, settings) => contender("keyed", { container, mounted, ...settings });
  const contenders = {
    [OURS]: undefined,
    ...(isWindow && { [SMALL]: keyed("Collection", { size: 1000 }) }),
    ...Object.fromEntries(Object.entries(containers).map(([name, container]) => [name, keyed(container)])),
    "Redux Toolkit, entity adapter": contender("redux-toolkit", { mounted }),
    [SIGNALS]: contender("signals", { mounted }),
  };
  const rows = await inPages(browser, contenders, { launches: isWindow ? 3 : 2, warmUps: 8 });
  const targets = [atMost(rows, OURS, 4, SIGNALS), ...(isWindow ? [atMost(rows, OURS, 2, SMALL)] : [])];
  const title = `Change one of 10,000 records by id, with ${mounted.toLocaleString("en")} rows mounted`;
  return { title, unit: "µs", rows, targets };
}

export default () => withChromium(async (browser) => [await measure(browser, 50), await measure(browser, 10_000)]);
