// `npm test` runs the quick part of every step, `--rest` the other part, and `--all` both.
// `npm test -- lint browser` runs the steps named, and `--jobs 1` runs one job at a time.
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { ensureBrowsers } from "./ensure-browsers.js";
import { Executor, interruption } from "./runner/executor.js";
import { buildLibrary } from "./runner/jobs.js";
import { printJob, printSummary } from "./runner/report.js";
import { schedule } from "./runner/schedule.js";
import { bothParts, plan } from "./runner/steps.js";
import { orStop, stop } from "./runner/stop.js";

const options = { rest: { type: "boolean" }, all: { type: "boolean" }, jobs: { type: "string" } };
const { values, positionals: names } = orStop(() => parseArgs({ options, allowPositionals: true }));
const lanes = Number(values.jobs ?? availableParallelism());
if (!Number.isInteger(lanes) || lanes < 1) stop("--jobs takes a whole number above 0.");

const parts = values.all ? bothParts : [values.rest ? "rest" : "quick"];
const planned = orStop(() => plan(parts, names));
const wanted = new Set(planned.flatMap(({ jobs }) => jobs).flatMap(({ browsers = [] }) => browsers));
const executor = new Executor(orStop(() => ensureBrowsers([...wanted])));
const possible = planned.map(({ name, jobs }) => ({ name, jobs: jobs.filter((job) => executor.canRun(job)) }));
const steps = possible.filter(({ jobs }) => jobs.length);
const skipped = possible.filter(({ jobs }) => !jobs.length).map(({ name }) => name);

const signal = interruption();
const run = (job) => executor.run(job, signal);

const library = await run(buildLibrary);
printJob(buildLibrary, library);
if (!library.passed) stop(signal.aborted ? "Interrupted." : "The library does not compile.");

const jobs = steps.flatMap(({ jobs }) => jobs);
const results = await schedule(jobs, { lanes, run, onEnd: printJob, signal });
await executor.close();
if (signal.aborted) stop("Interrupted.");

printSummary({ steps, skipped, results: results.set(buildLibrary, library), seconds: process.uptime() });
process.exitCode = [...results.values()].every(({ passed }) => passed) ? 0 : 1;
