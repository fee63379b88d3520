import assert from "node:assert/strict";

/** Runs the programs until one breaks this rule, and fails the test if none does. */
export async function findFault(test, programs, rule, run) {
  for (const [index, program] of programs.entries()) {
    const failure = await run(program).catch((error) => error);
    if (failure.message?.startsWith(rule)) return test.diagnostic(`Found by program ${index + 1}`);
  }
  assert.fail(`No program broke the rule "${rule}": the test has gone blind.`);
}
