// What each step consists of, in the quick part (`npm test`) and in the rest (`npm run test:rest`).
import { compilers } from "../paths.js";
import { inBrowsers, nodeTest, typeTests } from "./jobs.js";
import { testFiles } from "./test-files.js";

// Every Astro command rewrites the site's generated pages and types, so all who write or read them take one lock.
const lock = "astro";
const site = { name: "the site's build", command: "npm run build --workspace docs-site", lock };
const siteTypes = { name: "the site's types", command: "cd docs-site && node build/astro.js sync", lock };

const prettier = { name: "Prettier", command: "prettier --check --log-level warn .", seconds: 10 };
const eslint = { name: "ESLint", command: "eslint --max-warnings 0 .", lock, seconds: 20 };
const typecheck = {
  name: "the workspaces' types",
  // The flag leaves out the site's `pretypecheck`, which would generate its types again.
  command: "npm run typecheck --workspaces --if-present --ignore-scripts",
  lock,
  seconds: 15,
};
const webKit = { ...inBrowsers(["webkit"]), command: "web-test-runner --config tools/webkit.config.js", seconds: 15 };

const onProduction = (browsers) => ({
  name: `the core's suites on the production build, in ${browsers.join(" and ")}`,
  command: "web-test-runner --config tools/production.config.js",
  browsers,
  seconds: 15,
});

const suiteBrowser = { quick: "chromium", rest: "firefox" };
const filesOf = (kind, parts) => testFiles(kind).filter(({ part }) => parts.includes(part));

/** The jobs of each step in these parts. `generated` is the job that writes the site's types. */
function jobsByStep(parts, generated) {
  const only = (part, ...jobs) => (parts.includes(part) ? jobs : []);
  const browsers = parts.map((part) => suiteBrowser[part]);
  return {
    format: only("quick", prettier),
    typecheck: only("quick", { ...typecheck, needs: generated }),
    lint: only("quick", { ...eslint, needs: generated }),
    types: only("quick", ...Object.keys(compilers).map(typeTests)),
    api: only("quick", { name: "API snapshot", command: "node tools/api-snapshot.js" }),
    size: only("quick", { name: "size budgets", command: "size-limit" }),
    browser: [{ ...inBrowsers(browsers), seconds: 60 }, onProduction(browsers)],
    webkit: only("rest", webKit, onProduction(["webkit"])),
    node: filesOf("node", parts).map(nodeTest),
    e2e: filesOf("e2e", parts).map((file) => ({ ...nodeTest(file), needs: site })),
  };
}

export const bothParts = ["quick", "rest"];

/**
 * The steps to run, each as `{ name, jobs }`: those named, or else all that have a job in these parts.
 * A named step with no job in these parts runs all the same.
 */
export function plan(parts, names = []) {
  const generated = !names.length || names.includes("e2e") ? site : siteTypes;
  const chosen = jobsByStep(parts, generated);
  const whole = jobsByStep(bothParts, generated);
  const known = Object.keys(whole);
  if (!names.length) return known.map((name) => ({ name, jobs: chosen[name] })).filter(({ jobs }) => jobs.length);

  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no step "${unknown}". The steps are: ${known.join(", ")}.`);
  return [...new Set(names)].map((name) => ({ name, jobs: chosen[name].length ? chosen[name] : whole[name] }));
}
