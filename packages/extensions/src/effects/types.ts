import type { Dispatcher, Source } from "lumenflux";

/**
 * An effect's snapshot. It is `"pending"` while any call waits or runs, and `"idle"` before the first, after a reset,
 * and after the abort of a call or a failure. `value` is the latest result, and stays until a reset. `error` is the
 * latest failure, until the next call, success or abort.
 *
 * @example
 * ```ts
 * import type { EffectState } from "lumenflux/effects";
 *
 * const label = (state: EffectState<string[]>) => (state.status === "success" ? state.value.join() : state.status);
 * ```
 */
export type EffectState<Value> =
  | { readonly status: "idle" | "pending" | "error"; readonly value: Value | undefined; readonly error: unknown }
  | { readonly status: "success"; readonly value: Value; readonly error: undefined };

/** The second argument of an effect's function. */
export interface EffectContext {
  /** Fires when the call is aborted or superseded. */
  signal: AbortSignal;
  /**
   * A store's states before and after this call's optimistic change, without the changes that have been rejected by
   * now. They are the same if it has not changed that store.
   */
  changeTo: <State>(store: { readonly id: string; getState(): State }) => { before: State; after: State };
}

/**
 * The second argument of `effect`.
 *
 * @example
 * ```ts
 * import { effect, type EffectOptions } from "lumenflux/effects";
 *
 * const inOrder: EffectOptions<string, Response> = { concurrency: "queue" };
 * const save = effect((body: string) => fetch("/notes", { method: "PUT", body }), inOrder);
 * ```
 */
export interface EffectOptions<Input, Value, Key = unknown> {
  /**
   * What a call does while a run is under way: `"latest"` (the default) aborts that run, `"queue"` waits for it,
   * `"parallel"` runs beside it, and `"ignore"` is dropped. With `optimistic`, the default is `"queue"`.
   */
  concurrency?: "latest" | "queue" | "parallel" | "ignore";
  /** Makes `concurrency` and `debounce` apply to the calls of each key apart. Keys are compared as in a `Map`. */
  key?: (input: Input) => Key;
  /** How many milliseconds a call waits before it runs. A newer call in that time supersedes it. */
  debounce?: number;
  /**
   * Sends actions at the call, as one transaction, or calls a history's `undo` or `redo`. If that fails, the call does,
   * and nothing runs. If the run fails or is aborted, these changes alone are taken back, and leave the history.
   */
  optimistic?: (input: Input) => void;
  /** Takes the result, before the status changes. Usually an action helper. Never called for an aborted run. */
  onSuccess?: (value: Value, input: Input) => void;
  /**
   * Takes a failure, before the status changes, in place of `dispatcher.onError`; a handler that throws in
   * `optimistic` is reported there all the same. Never called for an aborted run.
   */
  onError?: (error: unknown, input: Input) => void;
  /** The `owner` of what this effect reports, `"effect"` by default, and the `type` of its optimistic transactions. */
  id?: string;
  /** Whose `onError` takes what this effect reports, and whose `reset` resets it. The default is the default dispatcher. */
  dispatcher?: Dispatcher;
}

/**
 * What `effect` returns: a function that starts a run, and a source of its status.
 *
 * @example
 * ```ts
 * import type { Effect } from "lumenflux/effects";
 *
 * const isBusy = (search: Effect<string, string[]>) => search.getSnapshot().status === "pending";
 * ```
 */
export interface Effect<Input, Value, Key = never> extends Source<EffectState<Value>> {
  /**
   * Resolves with the result, or with `undefined` as soon as the call is aborted, superseded or dropped. Rejects if
   * the run fails. The promise may be ignored.
   */
  (...input: undefined extends Input ? [input?: Input] : [input: Input]): Promise<Value | undefined>;
  /** Aborts every call, waiting ones too, and clears a failure. */
  readonly abort: () => void;
  /** Aborts every call, and clears the result as well. */
  readonly reset: () => void;
  /** A source of the state of one key's calls. Beyond 1,000, keys with no call and no subscriber are forgotten. */
  readonly at: (key: Key) => Source<EffectState<Value>>;
}

/** An input that is absent or has no annotation is inferred as `never`; an optional one loses its `undefined`. */
export type InputOf<Run, Input> = [Input] extends [never]
  ? void
  : Run extends () => unknown
    ? Input | undefined
    : Input;
