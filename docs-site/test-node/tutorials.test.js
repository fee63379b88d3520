import assert from "node:assert/strict";
import { it } from "node:test";
import { errorsIn } from "../build/compiler.js";
import { readTutorials } from "../build/tutorials.js";

it("the tutorials keep their addresses, in the order of their numbers", () => {
  assert.deepEqual(
    readTutorials().map(({ slug }) => slug),
    [
      ...["first-store", "payloads", "events", "store-controller", "two-stores", "rollback", "effects"],
      ...["persistence-and-undo", "optimistic-changes", "forms"],
    ],
  );
});

for (const { slug, starter, solution, check } of readTutorials()) {
  for (const [kind, files] of Object.entries({ starter, solution })) {
    it(`${slug}: the ${kind} compiles with the check`, () => {
      const { "index.html": _page, ...modules } = files;
      assert.deepEqual(errorsIn({ ...modules, "check.ts": check }), []);
    });
  }
}
