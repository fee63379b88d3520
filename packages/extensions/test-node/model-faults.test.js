// Shows that model.test.js can fail.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import * as fc from "fast-check";
import { faults } from "./model/faults.js";
import { libraryWith } from "./model/library.js";
import { programs, run } from "./model/run.js";

describe("the quick run of the model test finds it when", async () => {
  const sample = await fc.sample(programs, { numRuns: 1500, seed: 1 });
  for (const [name, fault] of Object.entries(faults)) {
    it(name, async (test) => {
      const library = await libraryWith(fault);
      for (const [index, program] of sample.entries()) {
        const failure = await run(program, library).catch((error) => error);
        if (failure.message?.startsWith(fault.rule)) return test.diagnostic(`Found by program ${index + 1}`);
      }
      assert.fail(`No program broke the rule "${fault.rule}": the test has gone blind.`);
    });
  }
});
