// Random programs under a random schedule, against a sequential model of the cycle.
// For the long mode, set MODEL_RUNS (to 200000, say). MODEL_SEED tries other programs.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import * as fc from "fast-check";
import { check } from "./model/check.js";
import { cycleFaults } from "./model/faults-cycle.js";
import { referenceFaults } from "./model/faults-references.js";
import { transactionFaults } from "./model/faults-transactions.js";
import { waitFaults } from "./model/faults-waits.js";
import { fewest, ingredients } from "./model/ingredients.js";
import { libraryWith } from "./model/library.js";
import { programs } from "./model/programs.js";
import { modelSetting } from "./model/setting.js";

const QUICK_RUNS = 3000;
const SEED = 1;

it("does what the sequential model does", async (test) => {
  const numRuns = modelSetting("MODEL_RUNS", QUICK_RUNS);
  const counts = Object.fromEntries(Object.keys(ingredients).map((name) => [name, 0]));
  const property = fc.asyncProperty(programs, async (program) => {
    const jobs = await check(program, libraryWith());
    for (const [name, isIn] of Object.entries(ingredients)) {
      counts[name] += jobs.filter(isIn).length;
    }
  });
  await fc.assert(property, { numRuns, seed: modelSetting("MODEL_SEED", SEED) });

  test.diagnostic(`Jobs in ${numRuns} programs: ${JSON.stringify(counts)}`);
  for (const [name, count] of Object.entries(counts))
    assert.ok(count >= fewest(name, numRuns), `Too few have ${name}.`);
});

describe("the model test catches a planted fault", async () => {
  const sample = await fc.sample(programs, { numRuns: 1000, seed: SEED });
  const failureOf = (program, fault) =>
    check(program, libraryWith(fault)).then(
      () => undefined,
      (error) => error,
    );

  it("but not the wrapping that plants them", async () => {
    for (const program of sample) assert.ifError(await failureOf(program, {}));
  });

  for (const [name, fault] of Object.entries({
    ...cycleFaults,
    ...referenceFaults,
    ...transactionFaults,
    ...waitFaults,
  })) {
    it(name, async () => {
      const rules = [fault.rule].flat();
      const byItsRule = (failure) =>
        failure?.code === "ERR_ASSERTION" && rules.some((rule) => failure.message.startsWith(rule));
      for (const program of sample) if (byItsRule(await failureOf(program, fault))) return;
      assert.fail(
        `No program broke the rule "${rules.join('" or "')}": the fault no longer applies, or the test has gone blind.`,
      );
    });
  }
});
