// `npm test` runs every step; `npm test -- lint browser` runs the ones named.
import { spawnSync } from "node:child_process";
import { ensureBrowsers } from "./ensure-browsers.js";
import { compilers, root } from "./paths.js";

const nodeTests = (...globs) => `node --test --test-concurrency=1 --test-reporter=spec "${globs.join('" "')}"`;

const steps = {
  format: ["prettier --check --log-level warn ."],
  typecheck: ["npm run typecheck --workspaces --if-present"],
  lint: ["eslint --max-warnings 0 ."],
  types: Object.values(compilers).map((tsc) => `node "${tsc}" --project packages/tsconfig.type-tests.json`),
  api: ["node tools/api-snapshot.js"],
  size: ["size-limit"],
  browser: ["web-test-runner"],
  webkit: ["web-test-runner --config tools/webkit.config.js"],
  node: [nodeTests("packages/*/test-node/*.test.js", "{tools,playground,docs-site,bench}/test-node/*.test.js")],
  e2e: ["npm run build --workspace docs-site", nodeTests("{playground,docs-site}/e2e/*.test.js")],
};
const everyday = ["chromium", "firefox"];
const browsersOf = { browser: everyday, webkit: ["webkit"], node: everyday, e2e: everyday };

function stop(message) {
  console.error(message);
  process.exit(1);
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(steps);
const unknown = chosen.find((name) => !Object.hasOwn(steps, name));
if (unknown) stop(`There is no step "${unknown}". The steps are: ${Object.keys(steps).join(", ")}.`);

let browsers;
try {
  browsers = ensureBrowsers([...new Set(chosen.flatMap((name) => browsersOf[name] ?? []))]);
} catch (error) {
  stop(error.message);
}
const canRun = (name) => browsersOf[name]?.some((browser) => browsers.includes(browser)) ?? true;
const skipped = chosen.filter((name) => !canRun(name));

const BROWSERS = everyday.filter((name) => browsers.includes(name)).join(",");
const env = { BROWSERS, ...process.env, ASTRO_TELEMETRY_DISABLED: "1" };
const run = (command) => spawnSync(command, { cwd: root, env, shell: true, stdio: "inherit" }).status === 0;

if (!run("node tools/build-library.js")) stop("The library does not compile.");
const failed = chosen.filter(canRun).filter((name) => {
  console.log(`\n== ${name}`);
  return !steps[name].every(run);
});

if (skipped.length) console.log(`\nSkipped for want of a browser: ${skipped.join(", ")}`);
if (failed.length) console.log(`\nFailed: ${failed.join(", ")}`);
console.log(`\nsteps: ${chosen.length - skipped.length - failed.length} passed, ${failed.length} failed`);
process.exitCode = failed.length ? 1 : 0;
