import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { it } from "node:test";
import { launchChromium } from "../../../tools/browsers.js";
import { findFreePort } from "../../../tools/free-port.js";
import { serve } from "./support/server.js";

/** What `npm start` runs once the library is built. */
function start(test, port) {
  const options = { cwd: join(import.meta.dirname, ".."), env: { ...process.env, PORT: port } };
  const child = spawn(process.execPath, ["server/main.ts"], options);
  test.after(() => child.kill());
  return child;
}

it("one process serves the page and its 2,000 cards", { timeout: 120_000 }, async (test) => {
  const port = await findFreePort();
  const { stdout } = start(test, port);
  for await (const chunk of stdout.iterator({ destroyOnReturn: false })) if (chunk.includes(`localhost:${port}`)) break;
  const browser = await launchChromium();
  test.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`http://localhost:${port}`);
  await page.getByRole("button", { name: "Sign in as Mei" }).click();
  await page.locator(".count", { hasText: "2,000 cards" }).waitFor();
});

it("says what to do about a port that is taken, or is no port", async (test) => {
  const taken = new URL((await serve(test)).url).port;
  for (const [port, message] of [
    [taken, /cannot use port \d+; set PORT/],
    ["tea", /PORT must be a whole number/],
  ]) {
    const child = start(test, port);
    const [output, [code]] = await Promise.all([text(child.stderr), once(child, "exit")]);
    assert.match(output, message);
    assert.equal(code, 1);
  }
});
