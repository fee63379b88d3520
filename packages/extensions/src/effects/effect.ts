import { dispatcher as defaultDispatcher } from "lumenflux";
import { invalidOption } from "../shared/errors.js";
import { hydratable } from "../shared/source.js";
import { Runner, type Settings } from "./runner.js";
import type { Effect, EffectContext, EffectOptions, InputOf } from "./types.js";

const CONCURRENCIES: unknown[] = ["latest", "queue", "parallel", "ignore"];

/** Timers hold their delay in 32 bits, and fire at once on anything longer. */
const MAX_DEBOUNCE = 2 ** 31 - 1;

/**
 * Wraps slow work, such as a request, so that it runs outside the queue and holds up no action. A call starts `run`
 * at once, unless `debounce` or `concurrency` delays or drops it. The result comes back into a store through
 * `onSuccess`, and `optimistic` can show it ahead of time.
 *
 * A failure goes to `onError` and to whoever awaits the call. With neither, it goes to `dispatcher.onError`. A call of
 * `then` or `finally` counts as awaiting.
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
export function effect<Input = never, Value = never, Run = unknown, Key = never>(
  run: Run & ((input: Input, context: EffectContext) => Value | PromiseLike<Value>),
  options: EffectOptions<NoInfer<Input>, NoInfer<Value>, Key> = {},
): Effect<InputOf<Run, Input>, Value, Key> {
  const { concurrency = options.optimistic ? "queue" : "latest", dispatcher = defaultDispatcher } = options;
  const settings = { ...options, run, concurrency, dispatcher } as Settings;
  checkSettings(settings);
  const runner = new Runner(settings);
  return Object.assign((input: unknown) => runner.call(input), hydratable(runner.source), {
    abort: () => runner.abort(),
    reset: () => runner.reset(),
    at(key: unknown) {
      if (!settings.key) throw optionError(settings, "needs the option key for at()");
      return runner.at(key);
    },
  }) as never;
}

const optionError = ({ id = "effect" }: Settings, problem: string): Error => invalidOption(`Effect "${id}" ${problem}`);

function checkSettings(settings: Settings): void {
  const { run, concurrency, debounce = 0 } = settings;
  if (typeof run !== "function") throw optionError(settings, "needs a function to run");
  if (!CONCURRENCIES.includes(concurrency)) {
    throw optionError(settings, `has no concurrency "${concurrency}": use ${CONCURRENCIES.join(", ")}`);
  }
  for (const name of ["optimistic", "key"] as const) {
    if (settings[name] && typeof settings[name] !== "function")
      throw optionError(settings, `takes a function as ${name}`);
  }
  // What it sent after an `await` could not be taken back.
  if (settings.optimistic?.constructor.name === "AsyncFunction") {
    throw optionError(settings, "takes a function that is not async as optimistic: await in the run instead");
  }
  if (!(typeof debounce === "number" && debounce >= 0 && debounce <= MAX_DEBOUNCE)) {
    throw optionError(settings, `takes 0 to ${MAX_DEBOUNCE} ms as debounce, not ${String(debounce)}`);
  }
}
