export const ignore = (): void => {};

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === "function";

/** Like `then`, but goes on at once from a value that is no promise. */
export const andThen = (value: unknown, next: (value: unknown) => unknown): unknown =>
  isThenable(value) ? Promise.resolve(value).then(next) : next(value);

/** An object literal or a null-prototype object, from any realm. */
export const isPlainObject = (value: unknown): value is Record<PropertyKey, unknown> =>
  !!value && typeof value === "object" && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);

/** Lets a caller ignore a promise whose failure is reported elsewhere. */
export function handled<T>(promise: Promise<T>): Promise<T> {
  promise.catch(ignore);
  return promise;
}

export const mapKeys = <T>(object: object, toValue: (key: string) => T): Record<string, T> =>
  Object.fromEntries(Object.keys(object).map((key) => [key, toValue(key)]));
