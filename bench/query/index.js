// A sorted list and totals by category, among many records: what one edit costs, and what the first result costs.
// Each edit moves a record into or out of the first 50, or changes a total. TinyBase uses its queries module.
import { fileURLToPath } from "node:url";
import { inPages, measureCharts } from "../in-page.js";
import { atMost } from "../measure.js";

const SIZES = [10_000, 100_000];

const fileOf = (name) => fileURLToPath(new URL(`contenders/${name}.js`, import.meta.url));
const rowName = (name, size) => `${name}, ${size.toLocaleString("en")}`;

const charts = [
  {
    title: "One edit, until the first 50 of a filtered, sorted list show it",
    unit: "µs",
    view: "list",
    work: "edit",
    targets: [
      ["lumenflux, query, 100,000", 0.1, "TanStack DB, 100,000"],
      ["lumenflux, query, 100,000", 2, "lumenflux, query, 10,000"],
    ],
  },
  {
    title: "One edit, until the totals of 20 categories show it",
    unit: "µs",
    view: "totals",
    work: "edit",
    targets: SIZES.map((size) => [rowName("lumenflux, tally", size), 1, rowName("TinyBase", size)]),
  },
  { title: "Building the list", unit: "ms", view: "list", work: "build", targets: [] },
  { title: "Building the totals", unit: "ms", view: "totals", work: "build", targets: [] },
];

async function measure(browser, url, { title, unit, targets, view, work }) {
  const files = {
    [`lumenflux, ${view === "list" ? "query" : "tally"}`]: "lumenflux",
    "lumenflux, derive": "derive",
    "TanStack DB": "tanstack-db",
    TinyBase: "tinybase",
  };
  const contenders = Object.entries(files).flatMap(([name, file]) =>
    SIZES.map((size) => [rowName(name, size), { file: fileOf(file), size, view, work }]),
  );
  const counts = work === "edit" ? { launches: 2, warmUps: 1 } : { launches: 1, warmUps: 1, samples: 5 };
  const rows = await inPages(browser, Object.fromEntries(contenders), { url, ...counts });
  return { title, unit, rows, targets: targets.map((target) => atMost(rows, ...target)) };
}

export default () => measureCharts(charts, measure);
