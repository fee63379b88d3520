// The outboxes of a trace, or of a far side that has gone: each is read from the log's copy of its queue.
import { statesAfter, toName, transitionsOf, type Cycle } from "../trace/cycle.js";
import { MAX_OUTBOXES } from "../trace/mutations.js";
import { fieldOf, note, type Value } from "../values/value.js";
import { STAGES, groupByStage, type OutboxReport } from "./report.js";

const NOT_CAPTURED = /* @__PURE__ */ note("Not captured");
const UNDEFINED: Value = { kind: "keyword", text: "undefined" };

/** A file may hold any value in the place of a queue, and a long queue is copied only in part. */
function readQueue(id: string, queue: Value): OutboxReport {
  const list = fieldOf(queue, "entries");
  const captured = list?.children ?? [];
  const entries = captured.flatMap((entry) => {
    const stage = STAGES.find((stage) => stage === fieldOf(entry, "stage")?.text);
    const mutation = fieldOf(entry, "mutation");
    return stage && mutation?.keys ? { stage, mutation } : [];
  });
  const isSending = entries.some(({ stage }) => stage === "queued" || stage === "sent");
  return {
    id,
    status: fieldOf(queue, "isWaiting")?.text === "true" ? "waiting" : isSending ? "sending" : "idle",
    error: fieldOf(queue, "error") ?? UNDEFINED,
    groups: groupByStage(entries, ({ mutation }) => ({
      id: toName(fieldOf(mutation, "id")?.text),
      name: toName(fieldOf(mutation, "name")?.text),
      input: fieldOf(mutation, "input") ?? NOT_CAPTURED,
      error: fieldOf(mutation, "error") ?? UNDEFINED,
    })),
    views: undefined,
    isPast: true,
    uncaptured: list?.children ? captured.length - entries.length + (list.omitted ?? 0) : Infinity,
  };
}

/** The outboxes just after the cycle with this id. Half an id less is the moment before that cycle. */
export function reportsFromLog(cycles: readonly Cycle[], id: number): OutboxReport[] {
  const queueIds = new Set(cycles.flatMap(({ outboxes = [] }) => outboxes.map((run) => run.id)));
  const states = statesAfter(transitionsOf(cycles), id);
  return [...queueIds]
    .flatMap((queueId) => (states.has(queueId) ? readQueue(queueId, states.get(queueId)!) : []))
    .slice(0, MAX_OUTBOXES);
}
