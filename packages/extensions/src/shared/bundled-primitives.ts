// Only the bundles for pages with no bundler import this. tools/share-primitives.js says why.
import { dispatcherOf } from "lumenflux";

/** The primitives that the core's bundle keeps for the bundles of the extensions. */
export function findPrimitives(): unknown {
  const primitives: unknown = Reflect.get(dispatcherOf, Symbol.for("lumenflux.primitives"));
  if (!primitives) throw new Error('This file needs "lumenflux" from the same folder. Correct the import map');
  return primitives;
}
