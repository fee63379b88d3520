// Shows that outbox-model.test.js can fail.
import { describe, it } from "node:test";
import * as fc from "fast-check";
import { findFault } from "./find-fault.js";
import { faults } from "./outbox-model/faults.js";
import { libraryWith } from "./outbox-model/library.js";
import { QUICK_RUNS, programs, run } from "./outbox-model/run.js";
import { controlTime } from "./outbox-model/time.js";

controlTime();
const sample = await fc.sample(programs, { numRuns: QUICK_RUNS, seed: 1 });

it("the wrapping that plants a fault breaks no rule by itself", async () => {
  const library = libraryWith(() => ({}));
  for (const program of sample) await run(program, library);
});

describe("the quick run of the outbox's model test finds it when", () => {
  for (const [name, { rule, plant }] of Object.entries(faults)) {
    it(name, (test) => findFault(test, sample, rule, (program) => run(program, libraryWith(plant))));
  }
});
