import type { Shared } from "../types/copy.js";

const SHARED = /* @__PURE__ */ Symbol.for("lumenflux.copies");

let known: Shared | undefined;

/** What all copies of Lumenflux on a page have in common. Where the global object is frozen, each has its own. */
export function shared(): Shared {
  if (!known) {
    known = (Reflect.get(globalThis, SHARED) as Shared | undefined) ?? { copies: new Set() };
    Reflect.set(globalThis, SHARED, known);
  }
  return known;
}
