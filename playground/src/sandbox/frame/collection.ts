import type { Collection } from "lumenflux";

/** By its tag, since the frame's script starts before the library and cannot import it. */
export const isCollection = (value: object): value is Collection<string | number, unknown> =>
  Object.prototype.toString.call(value) === "[object Collection]" && "ids" in value;
