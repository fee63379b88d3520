// A widget may bring its own copy of Lumenflux, and be handed a dispatcher or a store of the page's.
import { shared } from "./engine/shared.js";
import { createError } from "./errors.js";
import { throwNotAStore } from "./store/register.js";
import type { Copy } from "./types/copy.js";

/** The first answer of any copy that has a dispatcher in use. */
export function askCopies<Answer>(ask: (copy: Copy) => Answer | undefined): Answer | undefined {
  for (const copy of shared().copies) {
    const answer = ask(copy);
    if (answer !== undefined) return answer;
  }
  return undefined;
}

/** For what no copy has claimed. If it looks like a dispatcher or a store, its copy is one that does not answer. */
export function throwUnclaimed(scope: object | undefined): never {
  const { getStoreStateByToken, getSnapshot, unregister } = (scope ?? {}) as Record<string, unknown>;
  if (!getStoreStateByToken && !(getSnapshot && unregister)) throwNotAStore();
  throw createError(
    "other-copy",
    "This dispatcher or store is of another copy of Lumenflux, which is too old to share it or bundles no Dispatcher. " +
      "Update that copy, or use one for both",
  );
}
