// Names the mistake when something that only leads to a store stands where a source is needed.
import { withCode } from "../errors.js";

const isSource = (value: unknown): boolean => "getSnapshot" in Object(value);

const isDefinedStore = (value: unknown): boolean => typeof value === "object" && "in" in Object(value);

function throwNotASource(message: string): never {
  throw withCode("not-a-source", new TypeError(message));
}

export function checkControllerSource(source: unknown): void {
  if (isSource(source) || !isDefinedStore(source)) return;
  throwNotASource(
    "StoreController was given a defineStore() result, which is not a store yet. " +
      "Pass its .in(dispatcher), scoped(this, it) or local(this, it)",
  );
}

/** Gives the directive with a check of its first argument. */
export const withSourceCheck =
  <Rest extends unknown[], Result>(name: string, directive: (source: never, ...rest: Rest) => Result) =>
  (source: unknown, ...rest: Rest): Result => {
    if (!isSource(source) && (isDefinedStore(source) || typeof source === "function")) {
      throwNotASource(
        `${name}() needs a store or another source. ` +
          "For a defineStore() result, pass its .in(dispatcher) or local(this, it). For a scoped() result, call it",
      );
    }
    return directive(source as never, ...rest);
  };
