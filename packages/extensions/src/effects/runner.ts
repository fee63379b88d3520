// A call's life: it supersedes others, makes its optimistic change, waits, runs, and ends.
import type { Dispatcher, Source } from "lumenflux";
import { ignore } from "../shared/values.js";
import { Lane, Lanes } from "./lanes.js";
import { OptimisticChange, Reported } from "./optimistic.js";
import { WatchedPromise, createOutcome, type Outcome } from "../shared/outcome.js";
import { resetWith } from "./resets.js";
import type { EffectContext, EffectOptions, EffectState } from "./types.js";

export interface Settings extends EffectOptions<unknown, unknown, unknown> {
  run: (input: unknown, context: EffectContext) => unknown;
  dispatcher: Dispatcher;
}

interface Call extends Outcome<unknown> {
  readonly input: unknown;
  readonly key: unknown;
  readonly lane: Lane<Call>;
  readonly controller: AbortController;
  readonly change: OptimisticChange;
  /** Set while it waits out the debounce. */
  timer?: ReturnType<typeof setTimeout> | undefined;
  /** Set while it waits for the dispatcher. */
  isBlocked: boolean;
  isStarted: boolean;
}

export class Runner {
  readonly #settings: Settings;
  readonly #report = (error: unknown): void => this.#settings.dispatcher.report(this.#settings.id ?? "effect", error);
  /** The calls of all keys. */
  readonly #whole = new Lane<Call>(this.#report);
  readonly #lanes = new Lanes<Call>(this.#report);
  #resets = 0;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  get source(): Source<EffectState<unknown>> {
    return this.#whole.source;
  }

  at(key: unknown): Source<EffectState<unknown>> {
    return this.#lanes.view(key);
  }

  call(input: unknown): Promise<unknown> {
    const { concurrency, debounce, dispatcher, onError } = this.#settings;
    const key = this.#settings.key?.(input);
    const lane = this.#lanes.enter(key);
    const rivals = concurrency === "latest" || concurrency === "ignore" || debounce ? [...lane.calls] : [];
    if (concurrency === "ignore" && rivals.some(({ timer }) => !timer)) return Promise.resolve(undefined);

    const outcome = createOutcome(onError ? undefined : this.#report);
    const parts = { controller: new AbortController(), change: new OptimisticChange() };
    const call: Call = { ...outcome, ...parts, input, key, lane, isBlocked: true, isStarted: false };
    resetWith(dispatcher, this);
    lane.calls.add(call);
    this.#whole.calls.add(call);
    if (debounce) call.timer = setTimeout(() => this.#endDebounce(call), debounce);
    // They are taken back first, so that this call's change is made to a state without theirs.
    this.#drop(rivals.filter(({ timer }) => timer || concurrency === "latest"));
    this.#publish(lane, "idle");
    if (lane.calls.has(call)) this.#waitFor(call, this.#makeChange(call));
    return call.promise;
  }

  /** A result stays on show, and a failure does not. */
  abort(): void {
    const hasResult = ({ calls, source }: Lane<Call>): boolean =>
      !calls.size && source.getSnapshot().status === "success";
    const lanes = [...this.#lanes.all, this.#whole].filter((lane) => !hasResult(lane));
    this.#drop([...this.#whole.calls]);
    for (const lane of lanes) lane.publish("idle");
  }

  reset(): void {
    const lanes = [...this.#lanes.all, this.#whole];
    this.#resets++;
    for (const lane of lanes) lane.value = undefined;
    this.#drop([...this.#whole.calls]);
    for (const lane of lanes) lane.publish("idle");
  }

  #makeChange({ change, input }: Call): Promise<unknown> | undefined {
    const { optimistic, id = "@optimistic" } = this.#settings;
    if (!optimistic) return undefined;
    // The stores may be on another dispatcher than the one that the options name.
    return change.make(
      () => optimistic(input),
      id,
      (dispatcher) => resetWith(dispatcher, this),
    );
  }

  #waitFor(call: Call, wait: Promise<unknown> | undefined): void {
    call.isBlocked = !!wait;
    if (!wait) return this.#start(call);
    wait.then(
      () => this.#waitFor(call, undefined),
      (error) => (error instanceof Reported ? this.#fail(call, error.error, true) : this.#fail(call, error)),
    );
  }

  #endDebounce(call: Call): void {
    call.timer = undefined;
    this.#start(call);
  }

  #start(call: Call | undefined): void {
    if (!call?.lane.calls.has(call) || call.timer || call.isBlocked || call.isStarted) return;
    const { run, concurrency } = this.#settings;
    const { change, controller, input, lane } = call;
    if (concurrency === "queue" && oldestIn(lane) !== call) return;
    const refusals = change.caughtUp();
    if (refusals) return this.#waitFor(call, refusals);
    call.isStarted = true;
    const context = { signal: controller.signal, changeTo: (store) => change.changeTo(store) } as EffectContext;
    new Promise((resolve) => resolve(run(input, context))).then(
      (result) => this.#succeed(call, result),
      (error) => this.#fail(call, error),
    );
  }

  #succeed(call: Call, result: unknown): void {
    if (!this.#remove(call)) return;
    call.change.keep();
    call.lane.value = this.#whole.value = result;
    call.resolve(result);
    this.#finish(call, () => this.#settings.onSuccess?.(result, call.input), "success");
  }

  /** @param isReported - Whether the dispatcher has reported it already. */
  #fail(call: Call, error: unknown, isReported = false): void {
    if (!this.#remove(call)) return;
    if (isReported) call.promise.catch(ignore);
    call.reject(error);
    const callback = (): unknown => {
      call.change.takeBack();
      return this.#settings.onError?.(error, call.input);
    };
    this.#finish(call, callback, "error", error);
  }

  /** The callback goes first, so that on an idle dispatcher the data is there when the spinner goes. */
  #finish({ lane }: Call, callback: () => unknown, status: "success" | "error", error?: unknown): void {
    const resets = this.#resets;
    // The callback may throw, or be async and reject. If it is another effect, that deals with its own failure.
    new Promise((resolve) => {
      const result = callback();
      resolve(result instanceof WatchedPromise ? undefined : result);
    }).catch(this.#report);
    // It may have signed the user out.
    if (resets === this.#resets) this.#publish(lane, status, error);
    this.#start(oldestIn(lane));
  }

  #publish(lane: Lane<Call>, status: EffectState<unknown>["status"], error?: unknown): void {
    lane.publish(status, error);
    this.#whole.publish(status, error);
  }

  #remove(call: Call): boolean {
    if (!call.lane.calls.delete(call)) return false;
    this.#whole.calls.delete(call);
    this.#lanes.leave(call.key);
    clearTimeout(call.timer);
    return true;
  }

  /** An abort listener may call the effect, so the sets are put right before any signal fires. */
  #drop(calls: Call[]): void {
    for (const call of calls) this.#remove(call);
    // The newest change has no later ones to make again.
    for (const call of [...calls].reverse()) call.change.takeBack();
    for (const call of calls) {
      call.resolve(undefined);
      call.controller.abort();
    }
  }
}

function oldestIn({ calls }: Lane<Call>): Call | undefined {
  const [oldest] = calls;
  return oldest;
}
