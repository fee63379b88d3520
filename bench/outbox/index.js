// Optimistic changes among 10,000 records: how soon a view shows one, and how soon it drops 100 that are rejected.
// Each adds a like to another record. The view follows 200 records: through `focus`, or in TanStack DB by a
// subscription to the collection or to an indexed live query. The mock server holds its answers, and in the last chart
// rejects all at once.
import { fileURLToPath } from "node:url";
import { inPages, measureCharts } from "../in-page.js";
import { atMost } from "../measure.js";

const OURS = "lumenflux, outbox";
const PEER = "TanStack DB, subscribeChanges";

const fileOf = (name) => fileURLToPath(new URL(`contenders/${name}.js`, import.meta.url));

const charts = [
  { title: "A mutation until the view shows it, with 1 pending", unit: "µs", work: "mutate", pending: 1 },
  { title: "A mutation until the view shows it, with 100 pending", unit: "µs", work: "mutate", pending: 100 },
  { title: "The rejection of 100, until the view shows none", unit: "ms", work: "reject", pending: 100 },
];

async function measure(browser, url, { title, unit, ...settings }) {
  const contenders = {
    [OURS]: { file: fileOf("lumenflux"), ...settings },
    [PEER]: { file: fileOf("tanstack-db"), ...settings },
    "TanStack DB, live query": { file: fileOf("tanstack-db"), isLiveQuery: true, ...settings },
  };
  const rows = await inPages(browser, contenders, { url, launches: 3 });
  return { title, unit, rows, targets: [atMost(rows, OURS, 0.5, PEER)] };
}

export default () => measureCharts(charts, measure);
