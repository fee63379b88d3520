import { ignore } from "../../common/dist/values.js";

export { andThen, ignore, isPlainObject, isThenable } from "../../common/dist/values.js";

/** Lets a caller ignore a promise whose failure is reported elsewhere. */
export function handled<T>(promise: Promise<T>): Promise<T> {
  promise.catch(ignore);
  return promise;
}

export const mapKeys = <T>(object: object, toValue: (key: string) => T): Record<string, T> =>
  Object.fromEntries(Object.keys(object).map((key) => [key, toValue(key)]));
