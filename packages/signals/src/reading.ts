/** What a read gave. An error is kept like a value, so that the same one is no change. */
export type Reading<Value> = { failed: false; result: Value } | { failed: true; result: unknown };

export function read<Value>(get: () => Value): Reading<Value> {
  try {
    return { failed: false, result: get() };
  } catch (error) {
    return { failed: true, result: error };
  }
}

export const isSame = (one: Reading<unknown>, other: Reading<unknown>): boolean =>
  one.failed === other.failed && Object.is(one.result, other.result);

export function valueOf<Value>(reading: Reading<Value>): Value {
  if (reading.failed) throw reading.result;
  return reading.result;
}
