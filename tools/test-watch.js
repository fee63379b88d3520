// `npm run test:watch -- core` rebuilds the library and runs one package's tests after each edit, in Chromium.
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { ensureBrowsers } from "./ensure-browsers.js";
import { root } from "./paths.js";
import { nextEdit } from "./runner/edits.js";
import { Executor, interruption } from "./runner/executor.js";
import { buildLibrary, inBrowsers, nodeTest, typeTests } from "./runner/jobs.js";
import { formatTime, headline, printJob, verdictOf } from "./runner/report.js";
import { schedule } from "./runner/schedule.js";
import { orStop, stop } from "./runner/stop.js";
import { testFiles } from "./runner/test-files.js";

/** How long the other files of one save may take to follow the first, in milliseconds. */
const SETTLING = 100;

const packages = readdirSync(join(root, "packages"), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);
const [name, ...surplus] = process.argv.slice(2);
// `common` is tested through the packages that use it.
const tested = packages.filter((name) => name !== "common");
if (!tested.includes(name) || surplus.length) stop(`Name one package to watch: ${tested.join(", ")}.`);

// Packages import each other's code and test helpers, so an edit in any of them counts.
const folders = packages.flatMap((name) =>
  ["src", "test", "test-node", "test-types"].map((folder) => join(root, "packages", name, folder)),
);
const executor = new Executor(orStop(() => ensureBrowsers(["chromium"])));
const interrupted = interruption();

/** The package's jobs in `npm test`: those of its slow files, or those of the others. */
function jobsOf({ slow }) {
  const isChosen = ({ path, part, seconds }) =>
    path.startsWith(`packages/${name}/`) && part === "quick" && Boolean(seconds) === slow;
  const suites = testFiles("browser").filter(isChosen);
  return [
    ...(suites.length ? [inBrowsers(["chromium"], suites)] : []),
    ...(slow ? [] : [typeTests(7)]),
    ...testFiles("node").filter(isChosen).map(nodeTest),
  ];
}

/** Builds and tests once, and gives up as soon as `signal` is aborted. */
async function round(signal) {
  const start = performance.now();
  function print(job, result) {
    if (signal.aborted) return;
    if (result.passed) console.log(headline(job, result));
    else printJob(job, result);
  }
  function conclude(what, passed) {
    const time = formatTime((performance.now() - start) / 1000);
    if (!signal.aborted) console.log(`\n${what}: ${verdictOf(passed)} after ${time}`);
    return passed;
  }
  async function pass(jobs) {
    const run = (job) => executor.run(job, signal);
    const results = await schedule(jobs, { lanes: availableParallelism(), run, onEnd: print, signal });
    return [...results.values()].every(({ passed }) => passed);
  }

  console.log(`\n---- ${name}, ${new Date().toLocaleTimeString()}`);
  // An edit lets the build finish: the compiler's record of its output must match the output.
  const library = await executor.run(buildLibrary, interrupted);
  print(buildLibrary, library);
  if (!library.passed) return conclude(name, false);

  const slow = jobsOf({ slow: true });
  const passed = conclude(slow.length ? `${name}, but for its slow files` : name, await pass(jobsOf({ slow: false })));
  if (passed && slow.length) conclude(name, await pass(slow));
}

while (!interrupted.aborted) {
  const edited = nextEdit(folders, interrupted);
  await round(edited).catch((error) => console.error(error.message));
  if (!edited.aborted) {
    console.log("Waiting for an edit. Ctrl+C ends.");
    await once(edited, "abort");
  }
  await setTimeout(SETTLING);
}
await executor.close();
