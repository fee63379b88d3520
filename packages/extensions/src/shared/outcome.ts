import { ignore } from "./values.js";

/** A promise that knows whether anyone has asked for its result. `await` calls the `then` of a subclass. */
export class WatchedPromise<Value> extends Promise<Value> {
  watched = false;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  override then<Fulfilled = Value, Rejected = never>(
    onFulfilled?: ((value: Value) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((error: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    this.watched = true;
    return super.then(onFulfilled, onRejected);
  }
}

/** The promise of one call, and the means to settle it. */
export interface Outcome<Value> {
  promise: Promise<Value>;
  resolve(value: Value): void;
  reject(error: unknown): void;
}

/** A rejection that nobody awaits goes to `onUnwatched`, and is never an unhandled one. */
export function createOutcome<Value>(onUnwatched: (error: unknown) => void = ignore): Outcome<Value> {
  let settle!: Omit<Outcome<Value>, "promise">;
  const promise = new WatchedPromise<Value>((resolve, reject) => (settle = { resolve, reject }));
  void Promise.prototype.then.call(promise, undefined, (error) => {
    if (!promise.watched) onUnwatched(error);
  });
  return { promise, ...settle };
}
