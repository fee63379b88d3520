export const ignore = (): void => {};

export type MaybeAsync<Value> = Value | PromiseLike<Value>;

export const isThenable = <Value>(value: MaybeAsync<Value>): value is PromiseLike<Value> =>
  typeof (value as PromiseLike<Value> | undefined)?.then === "function";

/** Like `then`, but goes on at once from a value that is no promise. */
export const andThen = <Value, Next>(
  value: MaybeAsync<Value>,
  next: (value: Value) => MaybeAsync<Next>,
): MaybeAsync<Next> => (isThenable(value) ? Promise.resolve(value).then(next) : next(value));

/** An object literal or a null-prototype object, from any realm. */
export const isPlainObject = (value: unknown): value is Record<PropertyKey, unknown> =>
  !!value && typeof value === "object" && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);

/** Programs and the manual recognise an error by its `code`, so no code is ever renamed. */
export const addCode = (code: string, error: Error): Error => Object.assign(error, { code });
