import assert from "node:assert/strict";
import { it } from "node:test";
import { outputOf } from "./run-samples.js";

for (const file of ["stock.test.js", "like.test.js"]) {
  it(`the tests in the testing guide's ${file} pass`, () => {
    assert.match(outputOf("guides/testing.md", file), /^# pass 2$/m);
  });
}
