import assert from "node:assert/strict";
import { test } from "node:test";

test("the entry point loads in Node, where there is no extension to connect to", async () => {
  const devtools = await import("lumenflux/devtools");
  assert.deepEqual(Object.keys(devtools), ["LumenDevtools", "connectReduxDevtools", "serveDevtools"]);
  devtools.connectReduxDevtools().off();
});

test("lumenflux/devtools/connect has the same two functions, and no element", async () => {
  const { connectReduxDevtools, serveDevtools } = await import("lumenflux/devtools");
  assert.deepEqual({ ...(await import("lumenflux/devtools/connect")) }, { connectReduxDevtools, serveDevtools });
});

test("a server that loads lit through the entry point can still render elements", async () => {
  const { LumenDevtools } = await import("lumenflux/devtools");
  assert.equal(typeof LumenDevtools.prototype.setAttribute, "function");
  assert.equal("document" in globalThis, false);
});
