// Runs a project's tests in real Vitest, on store files that have the hot-reload line.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { installed } from "../../../../tools/paths.js";
import { createProject } from "../../../elements/test-node/setup.js";
import { classKinds, otherFile, swappedKinds } from "./files.js";

const kinds = Object.entries({ ...swappedKinds, ...classKinds });

const testsOf = ([name, { create, fields }], index) => `
  test("${name} works, and starts afresh after resetModules", async () => {
    const load = async () => {
      const { other } = await import("./store-${index}.js");
      return other.in?.(dispatcher) ?? other;
    };
    const first = await load();
    const heard = vi.fn();
    dispatcher.subscribe(first.id, heard);
    bump();
    expect(first.getState()).toBe(1);

    for (const round of [1, 2]) {
      vi.resetModules();
      const next = await load();
      expect(next.getState()).toBe(0);
      bump();
      expect(next.getState()).toBe(1);
    }
    ${fields === "" ? "expect(first.getState()).toBe(3);" : "expect(heard).toHaveBeenCalledOnce();"}
    ${fields === "" || create === "class" ? "" : "bump(); expect(first.getState()).toBe(2);"}
  });`;

const testFile = (environment) => `
  // @vitest-environment ${environment}
  import { expect, test, vi } from "vitest";
  import { dispatcher, registerStore } from "lumenflux";
  const bump = () => dispatcher.dispatch({ type: "bump" });
  ${kinds.map(testsOf).join("")}

  test("a duplicate id is refused", async () => {
    const register = () => registerStore({ id: "twice", init: () => 0, actions: {} });
    register();
    expect(register).toThrow("already registered");
    await expect(import("./twin.js")).rejects.toThrow("already registered");
  });`;

test("the line does nothing under Vitest, with jsdom or without", async (t) => {
  const stores = kinds.map(([, kind], index) => [
    `store-${index}.js`,
    otherFile({ fields: `id: "store-${index}",`, ...kind, amount: 1, hot: true }),
  ]);
  const cwd = await createProject(t, ["vitest", "jsdom"], {
    ...Object.fromEntries(stores),
    "twin.js": stores[0][1],
    "node.test.js": testFile("node"),
    "jsdom.test.js": testFile("jsdom"),
  });
  const vitest = join(installed("vitest"), "vitest.mjs");
  const { stdout, stderr, status } = spawnSync(process.execPath, [vitest, "run", "--no-color"], {
    cwd,
    encoding: "utf8",
  });
  assert.equal(status, 0, stdout + stderr);
  assert.match(stdout, new RegExp(`Tests +${2 * (kinds.length + 1)} passed`));
});
