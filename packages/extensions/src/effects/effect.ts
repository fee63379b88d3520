import { dispatcher as defaultDispatcher } from "lumenflux";
import { invalidOption } from "../shared/errors.js";
import { createSource } from "../shared/source.js";
import { WatchedPromise, createOutcome, type Outcome } from "./outcome.js";
import type { Effect, EffectOptions, EffectState, InputOf } from "./types.js";

interface Call<Input, Value> extends Outcome<Value | undefined> {
  input: Input;
  controller: AbortController;
  started: boolean;
}

const CONCURRENCIES = ["latest", "queue", "parallel", "ignore"];

/**
 * Wraps slow work, such as a request, so that it runs outside the queue and holds up no action. A call starts `run`
 * at once, unless `concurrency` queues or drops it. The result comes back into a store through `onSuccess`.
 *
 * A failure goes to `onError` and to whoever awaits the call. With neither, it goes to `dispatcher.onError`.
 *
 * @example
 * ```ts
 * import { registerStore } from "lumenflux";
 * import { effect } from "lumenflux/effects";
 *
 * const results = registerStore({
 *   init: () => [] as string[],
 *   actions: {
 *     show(titles: string[]) {
 *       this.nextState(titles);
 *     },
 *   },
 * });
 * const search = effect(
 *   async (query: string, { signal }) => {
 *     const response = await fetch(`/search?q=${encodeURIComponent(query)}`, { signal });
 *     return (await response.json()) as string[];
 *   },
 *   { onSuccess: results.actions.show },
 * );
 * search("tea");
 * ```
 */
export function effect<Input = never, Value = never, Run = unknown>(
  run: Run & ((input: Input, context: { signal: AbortSignal }) => Value | PromiseLike<Value>),
  options: EffectOptions<NoInfer<Input>, NoInfer<Value>> = {},
): Effect<InputOf<Run, Input>, Value> {
  const { concurrency = "latest", onSuccess, onError, id = "effect", dispatcher = defaultDispatcher } = options;
  if (typeof run !== "function") throw invalidOption(`Effect "${id}" needs a function to run`);
  if (!CONCURRENCIES.includes(concurrency)) {
    throw invalidOption(`Effect "${id}" has no concurrency "${concurrency}": use ${CONCURRENCIES.join(", ")}`);
  }
  const report = (error: unknown): void => dispatcher.report(id, error);
  const [source, setState] = createSource<EffectState<Value>>(
    { status: "idle", value: undefined, error: undefined },
    report,
  );
  /** Running and queued, oldest first. A call that has left this set has no further say. */
  const calls = new Set<Call<Input, Value>>();
  let value: Value | undefined;

  function publish(status: EffectState<Value>["status"], error?: unknown): void {
    setState({ status: calls.size ? "pending" : status, value, error } as EffectState<Value>);
  }

  function start(call: Call<Input, Value> | undefined): void {
    if (!call || call.started || !calls.has(call)) return;
    call.started = true;
    new Promise<Value>((resolve) => resolve(run(call.input, { signal: call.controller.signal }))).then(
      (result) => {
        if (!calls.delete(call)) return;
        call.resolve((value = result));
        finish(() => onSuccess?.(result, call.input), "success");
      },
      (error) => {
        if (!calls.delete(call)) return;
        call.reject(error);
        finish(() => onError?.(error, call.input), "error", error);
      },
    );
  }

  /** The callback goes first, so that on an idle dispatcher the data is there when the spinner goes. */
  function finish(callback: () => unknown, status: "success" | "error", error?: unknown): void {
    // The callback may throw, or be async and reject. If it is another effect, that deals with its own failure.
    new Promise((resolve) => {
      const result = callback();
      resolve(result instanceof WatchedPromise ? undefined : result);
    }).catch(report);
    publish(status, error);
    startOldest();
  }

  function startOldest(): void {
    const [oldest] = calls;
    start(oldest);
  }

  /** An abort listener may call the effect, so the set is put right before any signal fires. */
  function replaceCalls(successor?: Call<Input, Value>): void {
    const aborted = [...calls];
    calls.clear();
    if (successor) calls.add(successor);
    for (const call of aborted) {
      call.resolve(undefined);
      call.controller.abort();
    }
  }

  function invoke(input: Input): Promise<Value | undefined> {
    if (concurrency === "ignore" && calls.size) return Promise.resolve(undefined);
    const outcome = createOutcome<Value | undefined>(onError ? undefined : report);
    const call = { ...outcome, input, controller: new AbortController(), started: false };
    if (concurrency === "latest") replaceCalls(call);
    else calls.add(call);
    publish("idle");
    if (concurrency === "queue") startOldest();
    else start(call);
    return call.promise;
  }

  function abort(): void {
    if (!calls.size) return;
    replaceCalls();
    publish("idle");
  }

  return Object.assign(invoke, source, { abort }) as Effect<InputOf<Run, Input>, Value>;
}
