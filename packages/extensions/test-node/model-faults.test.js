// Shows that model.test.js can fail.
import { describe, it } from "node:test";
import * as fc from "fast-check";
import * as core from "lumenflux";
import * as history from "lumenflux/history";
import * as persist from "lumenflux/persist";
import { findFault } from "./find-fault.js";
import { faults } from "./model/faults.js";
import { programs, run } from "./model/run.js";

const intact = { ...core, ...history, ...persist };

describe("the quick run of the model test finds it when", async () => {
  const sample = await fc.sample(programs, { numRuns: 1500, seed: 1 });
  for (const [name, fault] of Object.entries(faults)) {
    it(name, async (test) => {
      const library = { ...intact, ...fault.plant(intact) };
      await findFault(test, sample, fault.rule, (program) => run(program, library));
    });
  }
});
