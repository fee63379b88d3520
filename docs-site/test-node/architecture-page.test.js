import assert from "node:assert/strict";
import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { siteRoot } from "../build/paths.js";
import diagram from "../src/components/engine-diagram.json" with { type: "json" };

const core = join(siteRoot, "../packages/core/src");
const files = globSync("**/*.ts", { cwd: core })
  .map((file) => file.replaceAll("\\", "/"))
  .sort();
const read = (file) => readFileSync(join(core, file), "utf8");
const filesWith = (pattern) => files.filter((file) => pattern.test(read(file)));
const points = diagram.stages.flatMap((stage) => stage.points.map((point) => ({ ...point, stage })));

describe("the architecture page's diagram", () => {
  it("names only files that exist", () => {
    const named = [...diagram.lanes, ...diagram.stages].flatMap((box) => box.files);
    assert.deepEqual(
      named.filter((file) => !files.includes(file)),
      [],
    );
  });

  it("shows each kind of work in the lane that it takes", () => {
    const work = (pattern) => filesWith(pattern).filter((file) => file.startsWith("work/"));
    assert.deepEqual(
      diagram.lanes.map((lane) => lane.files),
      [work(/queue\.add\(|: Sendable = /), work(/queue\.addAhead\(/)],
    );
  });

  it("shows every hook of a cycle", () => {
    const [declaration] = /interface CycleHooks \{.*?\n\}/s.exec(read("engine/model.ts"));
    const hooks = [...declaration.matchAll(/^ {2}(\w+)\?/gm)].map(([, name]) => name);
    assert.notDeepEqual(hooks, []);
    assert.deepEqual(
      hooks.filter((hook) => !points.some(({ name }) => name === hook)),
      [],
    );
  });

  for (const { name, users, stage } of points) {
    it(`shows where ${name} is called, and who attaches there`, () => {
      assert.ok(filesWith(new RegExp(`\\.${name}(\\?\\.)?\\(`)).some((file) => stage.files.includes(file)));
      // `attach.ts` defines every hook, to pass it on.
      const defining = filesWith(new RegExp(`^ +${name}[(:]`, "m")).filter((file) => !/^engine\/|attach/.test(file));
      assert.deepEqual([...filesWith(new RegExp(`\\.${name} = `)), ...defining], users);
    });
  }
});
