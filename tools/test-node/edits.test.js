import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { nextEdit } from "../runner/edits.js";
import { temporaryFolder } from "./support/run.js";

it("the watch mode notices each way of saving, in a subfolder too", { timeout: 60_000 }, async (test) => {
  const folder = temporaryFolder();
  const [file, swap] = ["inner/store.ts", "inner/.store.ts.swp"].map((path) => join(folder, path));
  const edits = [
    () => mkdirSync(join(folder, "inner")),
    () => writeFileSync(file, "created"),
    () => (writeFileSync(swap, "replaced"), renameSync(swap, file)),
    () => writeFileSync(file, "written in place"),
    () => rmSync(file),
  ];
  for (const edit of edits) {
    const edited = nextEdit([folder, join(folder, "absent")], test.signal);
    assert.equal(edited.aborted, false);
    edit();
    await once(edited, "abort");
  }
});
