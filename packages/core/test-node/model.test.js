// Random programs under a random schedule, against a sequential model of the cycle.
// For the long mode, set MODEL_RUNS (to 200000, say). MODEL_SEED tries other programs.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import * as fc from "fast-check";
import { check } from "./model/check.js";
import { faults, libraryWith } from "./model/faults.js";
import { programs } from "./model/programs.js";

const QUICK_RUNS = 3000;
const SEED = 1;

function setting(name, fallback) {
  const value = Number(process.env[name] || fallback);
  assert.ok(Number.isSafeInteger(value) && value > 0, `${name} must be a positive whole number.`);
  return value;
}

/** What the programs must include, lest a change to their generator leave the test with nothing to find. */
const ingredients = {
  "a commit of three stores": ({ causes, participants }) => !causes.length && participants.length >= 3,
  "a commit of one store": ({ causes, participants }) => !causes.length && participants.length === 1,
  "a read after For": ({ after }, _, index) => after.some(({ history }) => history.at(-1)?.startsWith(`${index}:`)),
  "a ring": ({ causes }) => causes.join() === "ring",
  "an unknown store": ({ causes }) => causes.join() === "unknown store",
  "a throw": ({ causes }) => causes.some((cause) => cause.endsWith("threw")),
  "a timeout": (_, { timedOut }) => timedOut,
  "a failed init": ({ causes }) => causes.includes("init"),
  "a nested send": ({ dropped }, { sentBy }) => sentBy !== undefined && !dropped,
  "a dropped send": ({ dropped }) => dropped,
  "a subscription in mid-cycle": (_, { effects }) => effects.some(({ kind }) => kind === "subscribe"),
  "a removal in mid-cycle": (_, { effects }) => effects.some(({ kind }) => kind === "unregister"),
  "a throwing subscriber": ({ reports }) => reports.some((report) => report.endsWith("subscriber threw")),
};

it("does what the sequential model does", async (test) => {
  const numRuns = setting("MODEL_RUNS", QUICK_RUNS);
  const counts = Object.fromEntries(Object.keys(ingredients).map((name) => [name, 0]));
  const property = fc.asyncProperty(programs, async (program) => {
    const { cycles, calls } = await check(program, libraryWith());
    for (const [name, isIn] of Object.entries(ingredients)) {
      counts[name] += cycles.filter((cycle, index) => isIn(cycle, calls[index], index)).length;
    }
  });
  await fc.assert(property, { numRuns, seed: setting("MODEL_SEED", SEED) });

  test.diagnostic(`Actions in ${numRuns} programs: ${JSON.stringify(counts)}`);
  for (const [name, count] of Object.entries(counts)) assert.ok(count >= numRuns / 100, `Too few have ${name}.`);
});

describe("the model test catches a planted fault", async () => {
  const sample = await fc.sample(programs, { numRuns: 1000, seed: SEED });
  const failureOf = (program, fault) => check(program, libraryWith(fault)).then(() => "", String);

  it("but not the wrapping that plants them", async () => {
    for (const program of sample) assert.equal(await failureOf(program, {}), "");
  });

  for (const [name, fault] of Object.entries(faults)) {
    it(name, async () => {
      const byItsRule = new RegExp(`^AssertionError.*?: ${fault.rule}`);
      for (const program of sample) if (byItsRule.test(await failureOf(program, fault))) return;
      assert.fail(
        `No program broke the rule "${fault.rule}": the fault no longer applies, or the test has gone blind.`,
      );
    });
  }
});
