import type { Store } from "../engine/model.js";
import { type Warn, listOf } from "./warn.js";

/** A defined store has one definition for all its copies, and there may be a copy for each of many elements. */
const checked = new WeakSet<object>();

/** Warns when two keys of `events` have the same value, as they do in `{ Added: "", Removed: "" }`. */
export function checkEventNames(warn: Warn, { id, definition }: Store): void {
  if (checked.has(definition)) return;
  checked.add(definition);
  const entries = Object.entries(definition.events ?? {});
  for (const name of new Set(entries.map(([, name]) => name))) {
    const keys = entries.filter(([, other]) => other === name).map(([key]) => key);
    if (keys.length < 2) continue;
    const message =
      `Store "${id}" gives the events ${listOf(keys)} one name, "${String(name)}", so each calls the subscribers of ` +
      "all. Write events: withEvents({ … }), which names each event after its key.";
    warn("shared-event", [id, name], () => message);
  }
}
