// A widget may bring its own copy of Lumenflux, and be handed a dispatcher or a store of the page's.
import { createError } from "./errors.js";
import { refuseNonStore } from "./store/register.js";
import type { Copy, Shared } from "./types/copy.js";

const SHARED = /* @__PURE__ */ Symbol.for("lumenflux.copies");

const found = (): Shared | undefined => Reflect.get(globalThis, SHARED) as Shared | undefined;

let known: Shared | undefined;

/** What all copies have in common. Where the global object is frozen, each has its own. */
export function shared(): Shared {
  if (!known) Reflect.set(globalThis, SHARED, (known = found() ?? { copies: new Set() }));
  return known;
}

/** The first answer of any copy that has a dispatcher in use. */
export function askCopies<Answer>(ask: (copy: Copy) => Answer | undefined): Answer | undefined {
  for (const copy of found()?.copies ?? []) {
    const answer = ask(copy);
    if (answer !== undefined) return answer;
  }
  return undefined;
}

/** For what no copy has claimed. If it looks like a dispatcher or a store, its copy is one that does not answer. */
export function refuseUnclaimed(scope: object | undefined): never {
  const { getStoreStateByToken, getSnapshot, unregister } = (scope ?? {}) as Record<string, unknown>;
  if (!getStoreStateByToken && !(getSnapshot && unregister)) refuseNonStore();
  throw createError(
    "other-copy",
    "This dispatcher or store is of another copy of Lumenflux, which is too old to share it or bundles no Dispatcher. " +
      "Update that copy, or use one for both",
  );
}
