// How long the built site's playground takes, warm, from the last keystroke of an edit to its types and its preview.
import { existsSync } from "node:fs";
import { availableParallelism, cpus, loadavg } from "node:os";
import { launchChromium } from "../../tools/browsers.js";
import { serveFolder } from "../../tools/static-server.js";
import { siteFolder, visit } from "../e2e/setup.js";

const WARM_UP = 5;
const EDITS = 25;
const BUDGETS = { types: 300, preview: 600 };

/** Runs in the page. Leaves in `window.timing` a promise of the times of the edit that renames an action to `name`. */
function watch(name) {
  const times = {};
  const compiler = (step) => performance.getEntriesByName(`lumen-playground:${step}`)[0].duration;
  const oldFrame = document.querySelector("lp-preview iframe");
  let keystroke;
  addEventListener("keydown", (event) => (keystroke = event.timeStamp), { capture: true, once: true });

  window.timing = new Promise((resolve) => {
    // Looked at once a frame, so each time includes the wait for the frame that shows it.
    requestAnimationFrame(function look() {
      const now = performance.now() - keystroke;
      if (document.querySelector("lp-types").textContent.includes(`${name}:`)) times.types ??= now;
      const frame = document.querySelector("lp-preview iframe:not([inert])");
      if (frame && frame !== oldFrame) times.preview ??= now;
      if (!times.types || !times.preview) return requestAnimationFrame(look);
      resolve({
        ...times,
        compiler: { types: compiler("describe"), preview: compiler("describe") + compiler("build") },
      });
    });
  });
}

function percentile(values, share) {
  const sorted = values.toSorted((first, second) => first - second);
  return sorted[Math.ceil(share * sorted.length) - 1];
}

if (!existsSync(siteFolder)) {
  console.error('The benchmark measures the built site. Run "npm run build" first.');
  process.exit(1);
}

const [server, browser] = await Promise.all([serveFolder(siteFolder), launchChromium()]);
try {
  const { page, types, running } = await visit(browser, `${server.url}playground/`);
  await running();
  // An action of the counter that nothing calls, whose name each edit makes a letter longer.
  await types.getByRole("button", { name: "reset", exact: true }).click();
  await page.keyboard.insertText("a(_: number) {}, ");
  await types.getByRole("button", { name: "a", exact: true }).click();
  await page.keyboard.press("ArrowRight");

  const samples = [];
  for (let edit = 1; edit <= WARM_UP + EDITS; edit++) {
    await page.waitForTimeout(edit === 1 ? 3000 : 500);
    await page.evaluate(watch, `a${"x".repeat(edit)}`);
    await page.keyboard.press("x");
    const sample = await page.evaluate(() => window.timing);
    if (edit > WARM_UP) samples.push(sample);
  }

  console.log(`Chromium ${browser.version()}, ${availableParallelism()} cores of ${cpus()[0].model}`);
  console.log(`Load average ${loadavg()[0].toFixed(1)}. The counter; ${EDITS} edits after ${WARM_UP} to warm up.`);
  const rows = Object.entries(BUDGETS).map(([what, budget]) => {
    const times = samples.map((sample) => sample[what]);
    const median = percentile(times, 0.5);
    const bare = percentile(
      samples.map((sample) => sample.compiler[what]),
      0.5,
    );
    const row = {
      "median ms": Math.round(median),
      "90th percentile ms": Math.round(percentile(times, 0.9)),
      "budget ms": budget,
      "bare compiler ms": Math.round(bare),
      "ratio to compiler": Number((median / bare).toFixed(1)),
    };
    return [`keystroke to ${what}`, row];
  });
  console.table(Object.fromEntries(rows));
} finally {
  await Promise.all([browser.close(), server.close()]);
}
