// The jobs that both the steps and the watch mode are made of.
import { compilers } from "../paths.js";

/**
 * @typedef {object} Job
 * @property {string} name
 * @property {string} command - A shell command, run in the repository's root.
 * @property {string[]} [browsers] - It gets those that the machine has in `BROWSERS`, and is skipped without any.
 * @property {boolean} [sharesChromium] - Its `launchChromium` connects to the one Chromium of the run.
 * @property {Job} [needs] - A job that must pass first. It runs once, however many need it.
 * @property {string} [lock] - Jobs with the same lock never run together.
 * @property {number} [seconds] - Roughly how long it takes, if that is long.
 */

/** @type {Job} */
export const buildLibrary = { name: "the library's build", command: "node tools/build-library.js" };

const guard = "--import ./tools/swallowed-assertions/node.js ";

/** @returns {Job} One file under Node's test runner. */
export const nodeTest = ({ path, browsers, lock, seconds, plantsFaults }) => ({
  name: path,
  command: `node --test ${plantsFaults ? "" : guard}--test-reporter=spec "${path}"`,
  sharesChromium: browsers.includes("chromium"),
  browsers,
  lock,
  seconds,
});

/** @returns {Job} These files under @web/test-runner, or with none named, every browser suite. */
export const inBrowsers = (browsers, files = []) => ({
  name: `browser suites in ${browsers.join(" and ")}`,
  command: ["web-test-runner", ...files.map(({ path }) => `"${path}"`)].join(" "),
  browsers,
});

/** @returns {Job} What must and must not compile, in every package. */
export const typeTests = (version) => ({
  name: `type tests on TypeScript ${version}`,
  command: `node "${compilers[version]}" --project packages/tsconfig.type-tests.json`,
});
