// What the compiler says when a defineStore result stands where a store is needed.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { compilers } from "../../../tools/paths.js";
import { createProject } from "./setup.js";

const forController = ".in(dispatcher), scoped(this, it) or local(this, it)";
const forDirective = ".in(dispatcher) or local(this, it); for a scoped() result, call it";

/** Each with the end of its advice. */
const mistakes = {
  "new StoreController(host, counter);": forController,
  "new StoreController(host, () => counter);": forController,
  "watch(counter);": forDirective,
  "bind(counter, String, String);": forDirective,
  "bind(scoped(host, counter), String, String);": forDirective,
  "useStore(counter);": ".in(dispatcher)",
};

const program = `import type { LitElement } from "lit";
import { defineStore } from "lumenflux";
import { StoreController, bind, scoped, watch } from "lumenflux/lit";
import { useStore } from "lumenflux/react";
declare const host: LitElement;
const counter = defineStore({ init: () => 0, actions: { add(_amount: number) {} } });
${Object.keys(mistakes).join("\n")}`;

for (const [version, tsc] of Object.entries(compilers)) {
  test(`TypeScript ${version} says to pass a defined store's .in()`, async (t) => {
    const cwd = await createProject(t, ["lit"], { "main.ts": program });
    const options = "--strict --noEmit --skipLibCheck --module nodenext --target es2022 --pretty false".split(" ");
    const { stdout } = spawnSync(process.execPath, [tsc, ...options, "main.ts"], { cwd, encoding: "utf8" });
    const errors = stdout.trim().split(/\n(?=\S)/);
    const adviceIn = (error) => /^.*for a defineStore\(\) result, pass its ([^"]*)"/.exec(error)?.[1];
    assert.deepEqual(errors.map(adviceIn), Object.values(mistakes), stdout);
  });
}
