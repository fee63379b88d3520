import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { root } from "../paths.js";
import { nodeTest } from "../runner/jobs.js";
import { temporaryFolder } from "./support/run.js";

const folder = temporaryFolder();

/** Runs a test that catches the error of this statement, as `npm test` would. */
function runCatching(statement, note) {
  const path = join(folder, "catching.test.mjs");
  writeFileSync(
    path,
    `import assert from "node:assert/strict";
    import { it } from "node:test";
    it("catches", () => { try { ${statement}; } catch {} });`,
  );
  const { command } = nodeTest({ path, browsers: [], ...note });
  // With this variable set, Node would take the run for a part of this one.
  const env = { ...process.env, NODE_TEST_CONTEXT: undefined };
  return spawnSync(command, { cwd: root, env, shell: true, encoding: "utf8" });
}

describe("a Node test that catches", () => {
  it("a failed assertion fails, and says which", () => {
    const { status, stdout } = runCatching('assert.equal(1, 2, "It was read")');
    assert.equal(status, 1);
    assert.match(stdout, /its error was swallowed.*It was read/);
  });

  it("a failed assertion passes if it plants faults", () => {
    assert.equal(runCatching("assert.fail()", { plantsFaults: true }).status, 0);
  });

  it("another error passes", () => {
    assert.equal(runCatching('throw new Error("No")').status, 0);
  });
});
