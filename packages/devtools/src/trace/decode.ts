// Reads what `Encoder` writes, trusting none of it. The result is built anew, so nothing unchecked gets through.
import { KINDS, MAX_DEPTH, MAX_ENTRIES, MAX_TEXT, type Value } from "../values/value.js";
import {
  MAX_LIMIT,
  MAX_NAME,
  MAX_OTHER_TYPES,
  MAX_STEPS,
  outcomeOfStep,
  type Cycle,
  type Span,
  type StepRun,
  type StoreRun,
  type Transaction,
  type TurnRun,
} from "./cycle.js";
import type { Fields } from "./fields.js";
import { CYCLE_KINDS, originOfKind, originsOfKind } from "./origin.js";

function readValues(source: Fields): Value[] {
  // A value can refer only to earlier ones, so there are no circles.
  const table: Value[] = [];
  const heights = new Map<Value, number>();
  source.objects("values", (fields) => {
    const kind = fields.oneOf("kind", KINDS);
    const places = fields.has("children") ? fields.list("children", MAX_ENTRIES * 2) : undefined;
    const children = places?.map((place) => fields.row("children", table, place));
    const keys = fields.has("keys") ? fields.texts("keys", MAX_TEXT) : undefined;
    if (keys && keys.length !== children?.length) fields.refuse("keys", "as many as the children");
    if (kind === "map" && (children?.length ?? 0) % 2) fields.refuse("children", "pairs of key and value");
    const value: Value = {
      kind,
      text: fields.text("text", MAX_TEXT),
      ...(children && { children }),
      ...(keys && { keys }),
      ...(fields.has("omitted") && { omitted: fields.count("omitted") }),
    };
    if (children) {
      const height = 1 + Math.max(0, ...children.map((child) => heights.get(child) ?? 0));
      if (height > MAX_DEPTH) fields.refuse("children", `nested at most ${MAX_DEPTH} deep`);
      heights.set(value, height);
    }
    table.push(value);
  });
  return table;
}

const readSpan = (fields: Fields): Span => ({ start: fields.number("start"), duration: fields.number("duration") });

const readTurn = (fields: Fields): TurnRun => ({
  id: fields.text("id", MAX_NAME),
  handler: fields.text("handler", MAX_NAME),
  ...readSpan(fields),
  waits: fields.objects("waits", (wait) => ({ ids: wait.texts("ids", MAX_NAME), ...readSpan(wait) })),
  failed: fields.flag("failed"),
});

const readStore = (fields: Fields): StoreRun => ({
  ...readTurn(fields),
  events: fields.texts("events", MAX_NAME),
  subscribers: fields.count("subscribers"),
  replaced: fields.flag("replaced"),
});

function readTransaction(source: Fields, rolledBack: boolean): Transaction {
  const count = source.count("count") || source.refuse("count", "above 0");
  const ran = source.between("ran", rolledBack ? 1 : count, count);
  let previous = 0;
  const readStep = (fields: Fields): StepRun => {
    const number = fields.between("number", 1, count);
    previous = number > previous ? number : fields.refuse("number", `above ${previous}`);
    const stores = fields.objects("stores", readTurn);
    const outcome = outcomeOfStep(number, ran, rolledBack);
    if (outcome === "never ran" && stores.length) fields.refuse("stores", "empty, as the step never ran");
    if (outcome === "ran" && stores.some(({ failed }) => failed)) {
      fields.refuse("stores", "without a failed one, as the step did not fail");
    }
    return { number, type: fields.text("type", MAX_NAME), duration: fields.number("duration"), stores };
  };
  const steps = source.objects("steps", readStep, MAX_STEPS);
  if (!steps.some(({ number }) => number === ran)) source.refuse("steps", `a list with step ${ran}, the last that ran`);
  return { count, ran, steps, otherTypes: source.texts("otherTypes", MAX_NAME, MAX_OTHER_TYPES) };
}

/** @param lastId - The id that the first cycle must be above. */
export function decode(source: Fields, lastId = 0): Cycle[] {
  const table = readValues(source);
  const readCycle = (fields: Fields): Cycle => {
    const id = fields.count("id");
    lastId = id > lastId ? id : fields.refuse("id", `above ${lastId}`);
    const transaction = fields.has("transaction") ? fields.object("transaction") : undefined;
    const kind = fields.oneOf("kind", transaction ? (["action"] as const) : CYCLE_KINDS);
    return {
      id,
      origin: fields.has("origin") ? fields.oneOf("origin", originsOfKind(kind)) : originOfKind(kind),
      type: fields.text("type", MAX_NAME),
      time: fields.number("time"),
      duration: fields.number("duration"),
      failed: fields.flag("failed"),
      stores: fields.objects("stores", readStore),
      transaction: transaction && readTransaction(transaction, fields.flag("failed")),
      values: {
        payload: fields.row("payload", table),
        error: fields.row("error", table),
        states: fields.objects("stores", (store) => ({
          before: store.row("before", table),
          after: store.row("after", table),
        })),
        stepPayloads: transaction?.objects("steps", (step) => step.row("payload", table)) ?? [],
      },
    };
  };
  return source.objects("cycles", readCycle, MAX_LIMIT);
}
