// How a rule is stated. Each failure begins with the name of the rule that was broken.
import assert from "node:assert/strict";
import { inspect, isDeepStrictEqual } from "node:util";

const show = (value) => inspect(value, { depth: 5, breakLength: 120 });

export function same(rule, actual, expected) {
  if (!isDeepStrictEqual(actual, expected)) assert.fail(`${rule}: got ${show(actual)}, expected ${show(expected)}`);
}

export function oneOf(rule, actual, allowed) {
  if (!allowed.includes(actual)) assert.fail(`${rule}: got ${show(actual)}, expected one of ${show(allowed)}`);
}

export const ascending = (rule, numbers) =>
  same(
    rule,
    numbers,
    numbers.toSorted((a, b) => a - b),
  );

/** An error by its code, which is how the model knows it. */
export const causeOf = (error) => error?.code ?? String(error);

/** What the checks of one job work with. `all` gives its entries of some kinds, and `rule` adds the job to a name. */
export function jobOf(run, index) {
  const entries = run.trace.filter((entry) => entry.index === index);
  return {
    program: run.program,
    call: run.calls[index],
    all: (...kinds) => entries.filter(({ kind }) => kinds.includes(kind)),
    rule: (name) => `${name}, in job ${index}`,
  };
}
