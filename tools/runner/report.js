// Prints results. A job's output is printed in one piece, so jobs that run together never mix their lines.
import { stripVTControlCharacters } from "node:util";

export const formatTime = (seconds) => `${seconds.toFixed(1)} s`;

export const verdictOf = (passed) => (passed ? "passed" : "FAILED");

export const headline = (job, { passed, seconds }) => `== ${job.name}: ${verdictOf(passed)} in ${formatTime(seconds)}`;

export function printJob(job, result) {
  // A progress display moves the cursor, and would erase the lines of another job.
  const output = stripVTControlCharacters(result.output).trimEnd();
  console.log(`\n${headline(job, result)}${output && `\n${output}`}`);
}

/** Prints the failed jobs again, each step's time, and the closing line. `seconds` is the time of the whole run. */
export function printSummary({ steps, skipped, results, seconds }) {
  const failures = [...results].filter(([, { passed }]) => !passed);
  if (failures.length) console.log("\nThe failures again:");
  for (const [job, result] of failures) printJob(job, result);

  const inSteps = steps.flatMap(({ jobs }) => jobs);
  const builds = [...results.keys()].filter((job) => !inSteps.includes(job));
  const hasPassed = ({ jobs }) => jobs.every((job) => results.get(job).passed);
  console.log();
  for (const row of [{ name: "(builds)", jobs: builds }, ...steps]) {
    const time = row.jobs.reduce((sum, job) => sum + results.get(job).seconds, 0);
    console.log(`${row.name.padEnd(10)} ${verdictOf(hasPassed(row))} ${formatTime(time).padStart(8)}`);
  }
  console.log(`Side by side, they took ${formatTime(seconds)}.`);

  const failed = steps.filter((step) => !hasPassed(step)).map(({ name }) => name);
  if (skipped.length) console.log(`\nSkipped for want of a browser: ${skipped.join(", ")}`);
  if (failed.length) console.log(`\nFailed: ${failed.join(", ")}`);
  console.log(`\nsteps: ${steps.length - failed.length} passed, ${failed.length} failed`);
}
