// Shows that outbox-model.test.js can fail.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import * as fc from "fast-check";
import { libraryWith } from "./model/library.js";
import { faults } from "./outbox-model/faults.js";
import { QUICK_RUNS, programs, run } from "./outbox-model/run.js";
import { controlTime } from "./outbox-model/time.js";

describe("the quick run of the outbox's model test finds it when", async () => {
  controlTime();
  const sample = await fc.sample(programs, { numRuns: QUICK_RUNS, seed: 1 });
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
