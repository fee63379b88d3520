import type { CycleRecord } from "lumenflux";
import { abridge, type AbridgedRecord } from "../recording/abridge.js";
import { captureStepPayloads } from "../recording/step-payloads.js";
import { outcomeOfStep } from "../trace/cycle.js";
import { tagOf } from "../trace/origin.js";
import type { Capturer } from "../values/capture.js";
import { toJson } from "./json.js";

function describeSteps(record: AbridgedRecord, capturer: Capturer): object | undefined {
  if (!record.transaction) return undefined;
  const { count, ran, steps } = record.transaction;
  const payloads = captureStepPayloads(record, capturer);
  return {
    steps: steps.map(({ number, type, payload, stores }, index) => ({
      number,
      type,
      ...(payload !== undefined && { payload: toJson(payloads[index]!) }),
      outcome: outcomeOfStep(number, ran, record.failed),
      handlers: Object.fromEntries(stores.map(({ id, handler }) => [id, handler])),
    })),
    ...(steps.length < count && { stepsLeftOut: count - steps.length }),
  };
}

/** A cycle as the monitor lists it. */
export function toAction(whole: CycleRecord, capturer: Capturer): { type: string } {
  const record = abridge(whole);
  const { type, origin = "action", payload, failed, error } = record;
  const remarks = [tagOf(record), failed && "rolled back"].filter(Boolean).join(", ");
  return {
    type: remarks ? `${type} (${remarks})` : type,
    ...(origin !== "action" && { origin }),
    ...(payload !== undefined && { payload: toJson(capturer.capture(payload)) }),
    ...describeSteps(record, capturer),
    ...(failed && { error: toJson(capturer.capture(error)) }),
  };
}
