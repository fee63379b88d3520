import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, it } from "node:test";
import suiteSettings from "../../web-test-runner.config.mjs";
import { root } from "../paths.js";
import productionSettings from "../production.config.js";
import { plan } from "../runner/steps.js";
import { outputOf } from "./support/run.js";

const jobsOf = (...choice) => plan(...choice).flatMap(({ jobs }) => jobs);
const [quick, rest] = [jobsOf(["quick"]), jobsOf(["rest"])];
const suiteBrowsers = (jobs) =>
  jobs.filter(({ command }) => command === "web-test-runner").flatMap(({ browsers }) => browsers);

describe("the two parts", () => {
  const skip = !existsSync(join(root, ".git")) && "This is not a git checkout.";

  it("run each test file that git knows of, once", { skip }, async () => {
    const words = ["ls-files", "--cached", "--others", "--exclude-standard", "--deduplicate", "*.test.*"];
    const listed = (await outputOf("git", words, { cwd: root })).trim().split("\n");
    const underNode = [...quick, ...rest].flatMap(({ command }) => /^node --test .*"(.+)"$/.exec(command)?.[1] ?? []);
    assert.deepEqual(
      [...underNode, ...suiteSettings.files].sort(),
      listed.filter((path) => existsSync(join(root, path))).sort(),
    );
  });

  it("run the browser suites in Chromium and in Firefox", () => {
    assert.deepEqual([quick, rest].map(suiteBrowsers), [["chromium"], ["firefox"]]);
  });

  it("run the core's suites on the production build in every browser, all but those of the warnings", () => {
    const browsersOf = (jobs) =>
      jobs.filter(({ command }) => command.endsWith("production.config.js")).flatMap(({ browsers }) => browsers);
    assert.deepEqual([quick, rest].map(browsersOf), [["chromium"], ["firefox", "webkit"]]);
    const leftOut = suiteSettings.files.filter((path) => !productionSettings.files.includes(path));
    const folders = new Set(leftOut.filter((path) => path.startsWith("packages/core/")).map(dirname));
    assert.deepEqual([...folders], ["packages/core/test/warnings"]);
  });

  it("leave every browser but Chromium to the rest", () => {
    const browsersOf = (jobs) => [...new Set(jobs.flatMap(({ browsers = [] }) => browsers))].sort();
    assert.deepEqual([quick, rest].map(browsersOf), [["chromium"], ["chromium", "firefox", "webkit"]]);
  });

  it("are both called by CI", () => {
    const { scripts } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    const called = [...readFileSync(join(root, ".ci/run"), "utf8").matchAll(/^npm (?:run )?(test\S*)/gm)];
    assert.deepEqual(
      called.map(([, name]) => scripts[name]),
      ["node tools/test.js", "node tools/test.js --rest"],
    );
  });
});

describe("a named step", () => {
  it("runs although all of it is in the other part", () => {
    assert.deepEqual(jobsOf(["quick"], ["webkit"])[0].browsers, ["webkit"]);
  });

  it("takes the site's types from the site's build only where that is made anyway", () => {
    const needsOf = (...names) => [...new Set(jobsOf(["quick"], names).map(({ needs }) => needs.name))];
    assert.deepEqual(needsOf("lint", "typecheck"), ["the site's types"]);
    assert.deepEqual(needsOf("lint", "e2e"), ["the site's build"]);
  });

  it("that does not exist is refused", () => {
    assert.throws(() => plan(["quick"], ["lnit"]), /no step "lnit".*lint/);
  });
});
