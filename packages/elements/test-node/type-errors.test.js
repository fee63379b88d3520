// What the compiler says when a defineStore result stands where a store is needed.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { compilers } from "../../../tools/paths.js";
import { createProject } from "./setup.js";

const mistakes = [
  "new StoreController(host, counter);",
  "new StoreController(host, () => counter);",
  "watch(counter);",
  "bind(counter, String, String);",
  "useStore(counter);",
];

const program = `import type { LitElement } from "lit";
import { defineStore } from "lumenflux";
import { StoreController, bind, watch } from "lumenflux/lit";
import { useStore } from "lumenflux/react";
declare const host: LitElement;
const counter = defineStore({ init: () => 0, actions: { add(_amount: number) {} } });
${mistakes.join("\n")}`;

for (const [version, tsc] of Object.entries(compilers)) {
  test(`TypeScript ${version} says to pass a defined store's .in()`, async (t) => {
    const cwd = await createProject(t, ["lit"], { "main.ts": program });
    const options = "--strict --noEmit --skipLibCheck --module nodenext --target es2022 --pretty false".split(" ");
    const { stdout } = spawnSync(process.execPath, [tsc, ...options, "main.ts"], { cwd, encoding: "utf8" });
    const errors = stdout.trim().split(/\n(?=\S)/);
    assert.equal(errors.length, mistakes.length, stdout);
    for (const error of errors) assert.match(error, /^.*for a defineStore\(\) result, pass its \.in\(dispatcher\)/);
    for (const error of errors.slice(0, -1)) assert.match(error, /scoped\(this, it\) or local\(this, it\)/);
  });
}
