import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { importGraph, readSources } from "../imports/graph.js";
import { violations } from "../imports/rules.js";
import { root } from "../paths.js";

const sources = readSources(root);

it("the repository keeps the import rules, and has no circle of imports", () => {
  assert.deepEqual(violations(importGraph(sources)), []);
});

describe("the import rules catch", () => {
  const core = "packages/core/src";
  const mistakes = {
    "a circle of type imports": [`${core}/engine/lane.ts`, 'import type { Store } from "./model.js";', /circle.*lane/],
    "a circle through an inline type": [`${core}/engine/lane.ts`, 'type Q = import("./queue.js").Queue;', /circle/],
    "a circle through a re-export": [`${core}/scope.ts`, 'export * from "./index.js";', /circle.*scope/],
    "a circle in the playground": ["playground/src/project/project.ts", 'import "../index.ts";', /circle/],
    "a dependency of the core": [`${core}/derive.ts`, 'import "lit";', /core may not depend/],
    "a dynamic import": ["packages/react/src/use-store.ts", 'void import("lit");', /react may not depend/],
    "the engine using a floor above": [`${core}/engine/wait.ts`, 'import "../work/assign.js";', /not below engine/],
    "a monitor using a kind of work": [
      `${core}/monitors/timeout.ts`,
      'import "../work/init.js";',
      /not below monitors/,
    ],
    "persist's state machine using the saved format": [
      "packages/extensions/src/persist/machine/reconciler.ts",
      'import "../format/envelope.js";',
      /nothing of texts/,
    ],
    "lit behind lumenflux/vanilla": ["packages/elements/src/binding.ts", 'import "lit";', /vanilla reaches it/],
    "lit behind lumenflux/devtools/connect": ["packages/devtools/src/errors.ts", 'import "lit";', /connect reaches it/],
    "a package's back door": ["packages/react/src/index.ts", 'import "../../core/src/values.js";', /public imports/],
    "a workspace's back door": ["bench/size.js", 'import "../packages/core/dist/values.js";', /public imports/],
    "an example's back door": [
      "examples/board/src/main.ts",
      'import "../../../packages/core/src/values.js";',
      /public imports/,
    ],
    "the history reading the journal": [
      "packages/extensions/src/history/timeline.ts",
      'import "../optimistic/entry.js";',
      /private to the optimistic journal/,
    ],
    "a new package with no rule": ["packages/vue/src/index.ts", 'import "vue";', /vue may not depend/],
  };
  const graph = importGraph(sources);

  for (const [mistake, [path, line, message]] of Object.entries(mistakes)) {
    it(mistake, () => {
      const blank = [...sources.keys()].map((other) => [other, ""]);
      const edited = importGraph(new Map([...blank, [path, `${line}\n${sources.get(path) ?? ""}`]]));
      assert.match(violations(new Map([...graph, [path, edited.get(path)]])).join("\n"), message);
    });
  }
});
