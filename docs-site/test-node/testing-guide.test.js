import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import ts from "typescript";
import { siteRoot } from "../build/paths.js";
import { fencesIn } from "../build/samples.js";

it("the tests in the testing guide pass", () => {
  const folder = join(siteRoot, ".cache/testing-guide");
  mkdirSync(folder, { recursive: true });
  const fences = fencesIn(readFileSync(join(siteRoot, "src/content/docs/guides/testing.md"), "utf8"));
  for (const { name, code } of fences.filter(({ name }) => name)) {
    writeFileSync(join(folder, name.replace(/ts$/, "js")), ts.transpile(code, { target: ts.ScriptTarget.ES2022 }));
  }
  const output = execFileSync(process.execPath, ["--test-reporter=tap", "stock.test.js"], { cwd: folder, env: {} });
  assert.match(String(output), /^# pass 2$/m);
});
