// Each test gives the script a PATH of one folder, so it sees only the stand-in programs put there.
import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { root } from "../paths.js";
import { run, temporaryFolder } from "./support/run.js";

function machineWith(programs, settings) {
  const folder = temporaryFolder();
  for (const [name, script] of Object.entries(programs)) {
    writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  const node = (...words) => run(process.execPath, words, { cwd: root, env: { PATH: folder, ...settings } });
  return { folder, npmTest: (...steps) => node("tools/test.js", "--all", ...steps) };
}

/** `node` does nothing, so the build step passes at once. */
const basics = { node: "", "web-test-runner": 'echo "ran in $BROWSERS"' };

describe("npm test", { skip: process.platform !== "linux" && "Browsers are also found outside PATH here." }, () => {
  it("stops and says what to install when there is no Chromium", async () => {
    const { ok, output } = await machineWith(basics).npmTest();
    assert.equal(ok, false);
    for (const advice of ["apt-get install chromium", "brew install", "winget install", "CHROME_PATH"]) {
      assert.ok(output.includes(advice), output);
    }
    assert.doesNotMatch(output, /^==|^\s+at /m);
  });

  it("honours CHROME_PATH, and refuses one that names no file", async () => {
    assert.ok((await machineWith(basics, { CHROME_PATH: process.execPath }).npmTest("browser")).ok);
    const { ok, output } = await machineWith({ ...basics, chromium: "" }, { CHROME_PATH: "/no/chrome" }).npmTest();
    assert.equal(ok, false);
    assert.match(output, /CHROME_PATH is set to \/no\/chrome, but there is no such file/);
  });

  it("skips Firefox and WebKit with a notice, outside CI", async () => {
    const { ok, output } = await machineWith({ ...basics, "google-chrome": "" }).npmTest("browser", "webkit");
    assert.ok(ok, output);
    assert.match(output, /Notice: .*firefox.*apt-get install firefox-esr/);
    assert.match(output, /Notice: .*webkit.*apt-get install webkit2gtk-driver xvfb/);
    assert.deepEqual(output.match(/ran in .*/g), ["ran in chromium", "ran in chromium"], "Once for each build");
    assert.match(output, /Skipped.*: webkit\n\nsteps: 1 passed, 0 failed/);
  });

  for (const [step, browser] of Object.entries({ browser: "firefox", webkit: "webkit" })) {
    it(`requires ${browser} in CI`, async () => {
      const { ok, output } = await machineWith({ ...basics, chromium: "" }, { CI: "true" }).npmTest(step);
      assert.equal(ok, false);
      assert.match(output, new RegExp(`The tests need ${browser}.*\n.*apt-get install`));
    });
  }

  it("installs what CI lacks, then runs in it", async () => {
    const aptGet = `echo "$@" >> "$PATH/log"; for name in chromium firefox-esr WebKitWebDriver Xvfb; do : > "$PATH/$name"; done`;
    const machine = machineWith({ ...basics, "apt-get": aptGet, sudo: 'shift; exec "$@"' }, { CI: "true" });
    const { ok, output } = await machine.npmTest("browser", "webkit");
    assert.ok(ok, output);
    assert.match(
      readFileSync(join(machine.folder, "log"), "utf8"),
      /install .*chromium firefox-esr webkit2gtk-driver xvfb/,
    );
    assert.match(output, /ran in chromium,firefox[^]*steps: 2 passed/);
  });

  it("needs no browser for a step that uses none", async () => {
    const machine = machineWith({ ...basics, eslint: "", "apt-get": ': > "$PATH/log"' });
    assert.ok((await machine.npmTest("lint")).ok);
    assert.equal(existsSync(join(machine.folder, "log")), false);
  });

  it("runs the later steps after a failure, and fails", async () => {
    const { ok, output } = await machineWith({ ...basics, eslint: "exit 1" }).npmTest("lint", "api");
    assert.equal(ok, false);
    assert.match(output, /Failed: lint\n\nsteps: 1 passed, 1 failed/);
  });
});
