// Which of a source's events a binding hears.
import { type Source, type Subscription, originOf } from "lumenflux";
import { withCode } from "./errors.js";

export function subscribeTo(source: Source & { id?: string }, event: string, callback: () => void): Subscription {
  const { subscribeTo, id = "(no id)" } = source;
  const declared = Object.keys(subscribeTo);
  if (declared.includes(event)) return subscribeTo[event as "All"](callback);
  throw withCode(
    "unknown-event",
    new Error(`Store "${id}" has no event "${event}" (declared: ${declared.join(", ")})`),
  );
}

/** Whether views see no state yet, or another than the real one. */
function showsStandIn(source: Source & { getState?(): unknown }): boolean {
  // Time travel stays the origin after the way back, and a source of the user's own may give none.
  if ((originOf(source) ?? "time-travel") !== "time-travel") return false;
  const state = source.getSnapshot();
  return state === undefined || (!!source.getState && !Object.is(state, source.getState()));
}

/** A state that no action made fires only `All`. This gives a subscriber to `All` that calls back for those alone. */
export function onReplacement(source: Source, callback: () => void): () => void {
  let standIn = showsStandIn(source);
  return () => {
    // The way back from time travel may lead to a state that an action made meanwhile.
    const before = standIn;
    standIn = showsStandIn(source);
    if (before || standIn || (originOf(source) ?? "action") !== "action") callback();
  };
}
