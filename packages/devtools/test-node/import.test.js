import assert from "node:assert/strict";
import { test } from "node:test";

test("the entry point loads in Node, where there is no extension to connect to", async () => {
  const devtools = await import("lumenflux/devtools");
  assert.deepEqual(Object.keys(devtools), ["LumenDevtools", "connectReduxDevtools", "serveDevtools"]);
  devtools.connectReduxDevtools().off();
});
