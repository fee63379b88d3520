// The usual operations on a table, with layout included.
// With no store, the table hands each row its record. Redux Toolkit uses its entity adapter. One operation's times
// differ by up to a quarter from run to run, so the mean is the figure to read.
import { inPages, withChromium } from "../in-page.js";
import { atMost } from "../measure.js";
import { operations } from "./operations.js";

const PLAIN = "Lit with no store";
const files = {
  "lumenflux, rows as properties": "lumenflux",
  "lumenflux, focus in each row": "lumenflux-focus",
  [PLAIN]: "lit",
  "@lit-labs/signals": "signals",
  "Redux Toolkit": "redux-toolkit",
};
const names = Object.keys(files);

async function measure(browser, operation) {
  const contenders = names.map((name) => [name, { file: `./table/contenders/${files[name]}.js`, operation }]);
  const counts = operation.includes("10,000") ? { warmUps: 1, samples: 3 } : { warmUps: 2, samples: 6 };
  const rows = await inPages(browser, Object.fromEntries(contenders), { launches: 2, ...counts });
  return { title: operation, unit: "ms", rows, targets: [] };
}

function meanOf(charts) {
  const ratioIn = ({ rows }, name) => rows[names.indexOf(name)].value / rows[names.indexOf(PLAIN)].value;
  const productOf = (name) => charts.reduce((product, chart) => product * ratioIn(chart, name), 1);
  const rows = names.map((name) => ({ name, value: productOf(name) ** (1 / charts.length) }));
  const targets = names.filter((name) => name.startsWith("lumenflux")).map((name) => atMost(rows, name, 1.05, PLAIN));
  return { title: "Nine table operations: the geometric mean of their times", unit: "×", rows, targets };
}

export default () =>
  withChromium(async (browser) => {
    const charts = [];
    for (const operation of Object.keys(operations)) charts.push(await measure(browser, operation));
    return [meanOf(charts), ...charts];
  });
