import type { Dispatcher, Source } from "lumenflux";

/**
 * An effect's snapshot. It is `"pending"` while any run is under way, and `"idle"` before the first and after an
 * abort. `value` is the latest result, and stays through later calls and failures. `error` is the latest failure,
 * until the next call, success or abort.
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
export interface EffectOptions<Input, Value> {
  /**
   * What a call does while a run is under way: `"latest"` (the default) aborts that run, `"queue"` waits for it,
   * `"parallel"` runs beside it, and `"ignore"` is dropped.
   */
  concurrency?: "latest" | "queue" | "parallel" | "ignore";
  /** Takes the result, before the status changes. Usually an action helper. Never called for an aborted run. */
  onSuccess?: (value: Value, input: Input) => void;
  /** Takes a failure, before the status changes, in place of `dispatcher.onError`. Never called for an aborted run. */
  onError?: (error: unknown, input: Input) => void;
  /** The `owner` of what this effect reports. The default is `"effect"`. */
  id?: string;
  /** Whose `onError` takes what this effect reports. The default is the default dispatcher. */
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
export interface Effect<Input, Value> extends Source<EffectState<Value>> {
  /**
   * Resolves with the result, or with `undefined` as soon as the call is aborted, superseded or dropped. Rejects if
   * the run fails. The promise may be ignored.
   */
  (...input: undefined extends Input ? [input?: Input] : [input: Input]): Promise<Value | undefined>;
  /** Aborts every run, queued ones too. Does nothing if there is none. */
  readonly abort: () => void;
}

/** An input that is absent or has no annotation is inferred as `never`; an optional one loses its `undefined`. */
export type InputOf<Run, Input> = [Input] extends [never]
  ? void
  : Run extends () => unknown
    ? Input | undefined
    : Input;
