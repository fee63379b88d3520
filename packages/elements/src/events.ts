// Which of a source's events a binding hears.
import type { Source, Subscription } from "lumenflux";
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

/**
 * An async `init` and time travel replace the state and fire only `All`. This gives a subscriber to `All` that calls
 * back for those, and for nothing else.
 */
export function onReplacement(source: Source & { getState?(): unknown }, callback: () => void): () => void {
  const isReal = (state = source.getSnapshot()): boolean =>
    state !== undefined && (!source.getState || Object.is(state, source.getState()));
  let wasReal = isReal();
  return () => {
    const before = wasReal;
    wasReal = isReal();
    if (!before || !wasReal) callback();
  };
}
