import type { Capturer } from "../values/capture.js";
import type { Value } from "../values/value.js";
import type { AbridgedRecord } from "./abridge.js";

/**
 * The payload of each kept step. Together they get the room of one payload, and a failed step's gets as much again:
 * it is the one that the user will look for.
 */
export function captureStepPayloads(
  { transaction, failed }: AbridgedRecord,
  capturer: Capturer,
  trusting = false,
): Value[] {
  if (!transaction) return [];
  const payloads = transaction.steps.map(({ payload }) => payload);
  const culprit = failed ? transaction.steps.findIndex(({ number }) => number === transaction.ran) : -1;
  const values = capturer.captureAll(payloads, trusting);
  if (culprit >= 0) values[culprit] = capturer.capture(payloads[culprit], trusting);
  return values;
}
