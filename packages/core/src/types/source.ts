/** What subscribing returns. */
export interface Subscription {
  /** Ends the subscription at once, even during a notification. Safe to call twice. */
  off(): void;
}

/**
 * Anything that a view can read and follow: a store, a derived value, an effect, a history, or an object of your own.
 *
 * @example
 * ```ts
 * import type { Source } from "lumenflux";
 *
 * const log = <T>(source: Source<T>) => source.subscribeTo.All((value) => console.log(value));
 * ```
 */
export interface Source<Value = unknown> {
  /** The last committed value. It stays the same object until it changes. */
  getSnapshot(): Value;
  readonly subscribeTo: {
    /** Calls back after each change. */
    All(callback: (value: Value) => void): Subscription;
  };
}

/**
 * The state type of a store, of a `defineStore` result, or of any other source.
 *
 * @example
 * ```ts
 * import { registerStore, type StateOf } from "lumenflux";
 *
 * const user = registerStore({ init: () => ({ name: "" }), actions: {} });
 * type User = StateOf<typeof user>; // { name: string }
 * ```
 */
export type StateOf<Store> = Store extends { getState(): infer State }
  ? State
  : Store extends { getSnapshot(): infer Value }
    ? Value
    : Store extends { in(scope: never): infer Wrapper }
      ? StateOf<Wrapper>
      : never;

/** What `onError` receives. */
export interface Failure {
  /** The id of the store at fault, or `"dispatcher"` if there is none. */
  owner: string;
  error: unknown;
}
