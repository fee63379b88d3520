import { host } from "../host.js";
import type { Engine } from "./model.js";

export const MAX_CHAIN = 10_000;

/** Hands an error to the `onError` handlers, or else to the console. Never throws. */
export function report(engine: Engine, owner: string, error: unknown): void {
  // Past a second cut, the handlers themselves are what keeps the chain going.
  if (!engine.errorHandlers.size || engine.depth > 2 * MAX_CHAIN) host.console.error(owner + ":", error);
  else {
    for (const handler of [...engine.errorHandlers]) {
      try {
        handler({ owner, error });
      } catch (thrown) {
        host.console.error(thrown, error);
      }
    }
  }
}
