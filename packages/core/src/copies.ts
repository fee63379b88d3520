// A widget may bring its own copy of Lumenflux, and be handed a dispatcher or a store of the page's.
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
