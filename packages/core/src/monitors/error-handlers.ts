import { addCode } from "../../../common/dist/values.js";
import { MAX_CHAIN } from "../engine/chain.js";
import type { Engine } from "../engine/model.js";
import type { ErrorCode } from "../errors.js";
import { logError } from "../host.js";
import type { Failure } from "../types/source.js";

/** Sends an engine's errors to the handlers in the returned set, and to the console while that is empty. */
export function createErrorHandlers(engine: Engine): Set<(failure: Failure) => void> {
  const handlers = new Set<(failure: Failure) => void>();
  engine.reportError = (owner, error, depth = 0) => {
    // By a chain's second cut, it is the handlers themselves that keep it going.
    if (!handlers.size || depth > 2 * MAX_CHAIN) return logError(owner, error);
    for (const handler of [...handlers]) {
      try {
        handler({ owner, error });
      } catch (thrown) {
        const both = new AggregateError([error, thrown], "An onError handler threw");
        logError(owner, addCode("error-handler-threw" satisfies ErrorCode, both));
      }
    }
  };
  return handlers;
}
