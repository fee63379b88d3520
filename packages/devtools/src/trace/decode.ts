// Reads what `Encoder` writes, trusting none of it. The result is built anew, so nothing unchecked gets through.
import { MAX_CHANGES, MAX_LINE, type Change, type Diff } from "../diffs/change.js";
import { KINDS, MAX_DEPTH, MAX_ENTRIES, MAX_TEXT, type Value } from "../values/value.js";
import {
  MAX_AUDIENCES,
  MAX_LIMIT,
  MAX_NAME,
  MAX_OTHER_TYPES,
  MAX_STEPS,
  MAX_TAKEN_BACK,
  outcomeOfStep,
  type Audience,
  type Cycle,
  type Reached,
  type Span,
  type StepRun,
  type StoreRun,
  type Transaction,
  type TurnRun,
} from "./cycle.js";
import type { Fields } from "./fields.js";
import {
  MAX_MUTATIONS,
  MAX_OUTBOXES,
  MAX_VIEWS,
  MUTATION_EVENTS,
  type MutationRun,
  type OutboxRun,
  type ViewDiff,
} from "./mutations.js";
import { CYCLE_KINDS, originOfKind, originsOfKind } from "./origin.js";

export function readValues(source: Fields): Value[] {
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
    const collection = fields.has("collection") && fields.oneOf("collection", [true] as const);
    if (collection && kind !== "map") fields.refuse("collection", "absent, as the kind is not map");
    const value: Value = {
      kind,
      text: fields.text("text", MAX_TEXT),
      ...(children && { children }),
      ...(keys && { keys }),
      ...(fields.has("omitted") && { omitted: fields.count("omitted") }),
      ...(collection && { collection }),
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

export const readAudience = (fields: Fields): Audience => ({
  name: fields.text("name", MAX_NAME),
  events: fields.texts("events", MAX_NAME),
  count: fields.count("count"),
});

const readReached = (fields: Fields): Reached => ({
  ...readAudience(fields),
  updated: fields.between("updated", 0, fields.count("count")),
});

const readStore = (fields: Fields): StoreRun => ({
  ...readTurn(fields),
  events: fields.texts("events", MAX_NAME),
  subscribers: fields.count("subscribers"),
  elements: fields.has("elements") ? fields.objects("elements", readReached, MAX_AUDIENCES) : [],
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

const readLine = (fields: Fields, name: string): string | undefined =>
  fields.has(name) ? fields.text(name, MAX_LINE) : undefined;

function readChange(fields: Fields): Change {
  const path = fields.text("path", MAX_LINE);
  const hasValue = fields.has("before") || fields.has("after");
  if (hasValue && fields.has("move")) fields.refuse("move", "absent, as the change has a before or an after");
  if (hasValue) return { path, before: readLine(fields, "before"), after: readLine(fields, "after") };
  if (!fields.has("move")) fields.refuse("after", "there, as the change has no before and no move");
  const move = fields.object("move");
  return { path, move: { from: move.count("from"), to: move.count("to"), item: readLine(move, "item") } };
}

function readDiff(fields: Fields): Diff {
  const changes = fields.objects("changes", readChange, MAX_CHANGES);
  const omitted = fields.between("omitted", 0, changes.length ? Number.MAX_SAFE_INTEGER : 0);
  return { changes, omitted, partial: fields.flag("partial") };
}

function readTakesBack(fields: Fields, ownId: number, origin: Cycle["origin"]): number[] {
  if (origin !== "taken-back") fields.refuse("takesBack", "absent, as the origin is not taken-back");
  const ids = fields.list("takesBack", MAX_TAKEN_BACK);
  const isEarlier = (id: unknown): id is number =>
    typeof id === "number" && Number.isInteger(id) && id > 0 && id < ownId;
  return ids.length && ids.every(isEarlier) ? ids : fields.refuse("takesBack", "the ids of earlier cycles");
}

export const readViewDiffs = (source: Fields): ViewDiff[] =>
  source.objects(
    "views",
    (view) => ({ id: view.text("id", MAX_NAME), diff: readDiff(view.object("diff")) }),
    MAX_VIEWS,
  );

const readMutation = (fields: Fields): MutationRun => ({
  id: fields.text("id", MAX_NAME),
  name: fields.text("name", MAX_NAME),
  event: fields.oneOf("event", MUTATION_EVENTS),
});

function readOutboxes(cycle: Fields): OutboxRun[] {
  const storeIds = cycle.objects("stores", (store) => store.text("id", MAX_NAME));
  const readOutbox = (fields: Fields): OutboxRun => {
    const id = fields.text("id", MAX_NAME);
    if (!storeIds.includes(id)) fields.refuse("id", "the id of one of the cycle's stores");
    const mutations = fields.objects("mutations", readMutation, MAX_MUTATIONS);
    if (!mutations.length) fields.refuse("mutations", "a list of at least 1");
    return { id, mutations, views: readViewDiffs(fields) };
  };
  const outboxes = cycle.objects("outboxes", readOutbox, MAX_OUTBOXES);
  return outboxes.length ? outboxes : cycle.refuse("outboxes", "a list of at least 1");
}

/** @param lastId - The id that the first cycle must be above. */
export function decode(source: Fields, lastId = 0): Cycle[] {
  const table = readValues(source);
  const readCycle = (fields: Fields): Cycle => {
    const id = fields.count("id");
    lastId = id > lastId ? id : fields.refuse("id", `above ${lastId}`);
    const transaction = fields.has("transaction") ? fields.object("transaction") : undefined;
    const kind = fields.oneOf("kind", transaction ? (["action"] as const) : CYCLE_KINDS);
    const origin = fields.has("origin") ? fields.oneOf("origin", originsOfKind(kind)) : originOfKind(kind);
    return {
      id,
      origin,
      type: fields.text("type", MAX_NAME),
      time: fields.number("time"),
      duration: fields.number("duration"),
      failed: fields.flag("failed"),
      stores: fields.objects("stores", readStore),
      transaction: transaction && readTransaction(transaction, fields.flag("failed")),
      takesBack: fields.has("takesBack") ? readTakesBack(fields, id, origin) : undefined,
      outboxes: fields.has("outboxes") ? readOutboxes(fields) : undefined,
      values: {
        payload: fields.row("payload", table),
        error: fields.row("error", table),
        states: fields.objects("stores", (store) => ({
          before: store.row("before", table),
          after: store.row("after", table),
          diff: store.has("diff") ? readDiff(store.object("diff")) : undefined,
        })),
        stepPayloads: transaction?.objects("steps", (step) => step.row("payload", table)) ?? [],
      },
    };
  };
  return source.objects("cycles", readCycle, MAX_LIMIT);
}
