import assert from "node:assert/strict";
import { it } from "node:test";
import { errorsIn } from "../build/compiler.js";
import { readTutorials } from "../build/tutorials.js";

for (const { slug, starter, solution, check } of readTutorials()) {
  for (const [kind, files] of Object.entries({ starter, solution })) {
    it(`${slug}: the ${kind} compiles with the check`, () => {
      const { "index.html": _page, ...modules } = files;
      assert.deepEqual(errorsIn({ ...modules, "check.ts": check }), []);
    });
  }
}
