import type { CycleRecord } from "lumenflux";
import { abridge, type AbridgedRecord } from "../recording/abridge.js";
import { captureStepPayloads } from "../recording/step-payloads.js";
import { MAX_NAME, outcomeOfStep } from "../trace/cycle.js";
import { tagOf } from "../trace/origin.js";
import type { Capturer } from "../values/capture.js";
import { clip } from "../values/value.js";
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

/** "@optimistic" alone would not tell one change from another. */
function nameOf({ type, transaction }: AbridgedRecord): string {
  if (type !== "@optimistic" || !transaction) return type;
  return clip(`${type}: ${[...new Set(transaction.steps.map((step) => step.type))].join(", ")}`, MAX_NAME);
}

/** A cycle as the monitor lists it. */
export function toAction(whole: CycleRecord, capturer: Capturer): { type: string } {
  const record = abridge(whole);
  const { origin = "action", payload, failed, error } = record;
  const type = nameOf(record);
  const taken = record.takesBack?.length ? record.takesBack.map(abridge) : undefined;
  const remarks = [taken ? `takes back ${taken.map(nameOf).join(", ")}` : tagOf(record), failed && "rolled back"]
    .filter(Boolean)
    .join(", ");
  return {
    type: remarks ? `${type} (${remarks})` : type,
    ...(origin !== "action" && { origin }),
    ...(payload !== undefined && { payload: toJson(capturer.capture(payload)) }),
    ...describeSteps(record, capturer),
    ...(taken && { takesBack: taken.map((one) => ({ type: one.type, ...describeSteps(one, capturer) })) }),
    ...(failed && { error: toJson(capturer.capture(error)) }),
  };
}
