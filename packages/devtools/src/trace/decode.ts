// Reads what `Encoder` writes, trusting none of it. The result is built anew, so nothing unchecked gets through.
import { KINDS, MAX_DEPTH, MAX_ENTRIES, MAX_TEXT, type Value } from "../values/value.js";
import { CYCLE_KINDS, MAX_LIMIT, MAX_NAME, type Cycle, type Span, type StoreRun } from "./cycle.js";
import type { Fields } from "./fields.js";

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

const readStore = (fields: Fields): StoreRun => ({
  id: fields.text("id", MAX_NAME),
  handler: fields.text("handler", MAX_NAME),
  ...readSpan(fields),
  waits: fields.objects("waits", (wait) => ({ ids: wait.texts("ids", MAX_NAME), ...readSpan(wait) })),
  events: fields.texts("events", MAX_NAME),
  subscribers: fields.count("subscribers"),
  failed: fields.flag("failed"),
  replaced: fields.flag("replaced"),
});

/** @param lastId - The id that the first cycle must be above. */
export function decode(source: Fields, lastId = 0): Cycle[] {
  const table = readValues(source);
  const readCycle = (fields: Fields): Cycle => {
    const id = fields.count("id");
    lastId = id > lastId ? id : fields.refuse("id", `above ${lastId}`);
    return {
      id,
      kind: fields.oneOf("kind", CYCLE_KINDS),
      type: fields.text("type", MAX_NAME),
      time: fields.number("time"),
      duration: fields.number("duration"),
      failed: fields.flag("failed"),
      stores: fields.objects("stores", readStore),
      values: {
        payload: fields.row("payload", table),
        error: fields.row("error", table),
        states: fields.objects("stores", (store) => ({
          before: store.row("before", table),
          after: store.row("after", table),
        })),
      },
    };
  };
  return source.objects("cycles", readCycle, MAX_LIMIT);
}
