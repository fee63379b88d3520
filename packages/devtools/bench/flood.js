// Frame times under 10,000 actions a second, with and without the panel: `node packages/devtools/bench/flood.js`.
// Build the library first. Through a port, both ends share the page's one thread, which is the worst case.
import { cpus } from "node:os";
import { launchChromium } from "../../../tools/browsers.js";
import { bundle } from "../test-node/page.js";

const RATE = 10_000;
const MILLISECONDS = 3000;
const ROUNDS = 3;
const WORKLOADS = ["counter", "1,000 rows"];
const MODES = ["no panel", "panel", "panel through a port"];

const script = await bundle('import { flood } from "./packages/devtools/bench/flood-page.js"; window.flood = flood;');
const browser = await launchChromium();

async function run(workload, mode) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 700 } });
  await page.addScriptTag({ content: script, type: "module" });
  await page.waitForFunction(() => window.flood);
  const settings = { workload, mode, rate: RATE, milliseconds: MILLISECONDS };
  // Unlike frame times, the thread's own clock does not count what other processes take.
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  const result = await page.evaluate((settings) => window.flood(settings), settings);
  const { metrics } = await devtools.send("Performance.getMetrics");
  await page.close();
  const busySeconds = metrics.find(({ name }) => name === "TaskDuration").value;
  return { ...result, cpu: (busySeconds * 1000 * RATE) / result.sent };
}

const mean = (numbers) => numbers.reduce((sum, number) => sum + number) / numbers.length;
const round = (number, digits = 1) => Number(number.toFixed(digits));

try {
  console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}`);
  console.log(`${ROUNDS} interleaved rounds of ${MILLISECONDS} ms; times in ms`);
  for (const workload of WORKLOADS) {
    const results = MODES.map(() => []);
    for (let count = 0; count < ROUNDS; count++) {
      for (const [index, mode] of MODES.entries()) results[index].push(await run(workload, mode));
    }
    const frames = results.map((runs) => runs.flatMap((result) => result.frames).sort((a, b) => a - b));
    const summarize = (index) => ({
      "actions/s": Math.round(mean(results[index].map(({ rate }) => rate))),
      "mean frame": round(mean(frames[index])),
      "× no panel": round(mean(frames[index]) / mean(frames[0]), 2),
      "95th percentile": round(frames[index][Math.floor(frames[index].length * 0.95)]),
      longest: round(frames[index].at(-1)),
      "CPU per 10,000": round(mean(results[index].map(({ cpu }) => cpu)), 0),
      "last row shown after": round(mean(results[index].map(({ catchUp }) => catchUp)), 0),
    });
    console.log(`\n${workload}`);
    console.table(Object.fromEntries(MODES.map((mode, index) => [mode, summarize(index)])));
  }
} finally {
  await browser.close();
}
