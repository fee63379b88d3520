// Storages, migrations and schemas may each be sync or async. `await` would make all of them async, and a first render
// would then miss the saved state.
import { isThenable, type MaybeAsync } from "../../../common/dist/values.js";

export { andThen, isThenable, type MaybeAsync } from "../../../common/dist/values.js";

/** Like `try` and `catch`, for a throw and a rejection alike. */
export function attempt<Value>(
  work: () => MaybeAsync<Value>,
  recover: (error: unknown) => MaybeAsync<Value>,
): MaybeAsync<Value> {
  try {
    const result = work();
    return isThenable(result) ? Promise.resolve(result).catch(recover) : result;
  } catch (error) {
    return recover(error);
  }
}

/** A task that never runs twice at a time. The calls that are made while it is busy share one later run. */
export class SerialTask<Result> {
  readonly #task: () => MaybeAsync<Result>;
  #busy: Promise<void> | undefined;
  #next: Promise<Result> | undefined;

  constructor(task: () => MaybeAsync<Result>) {
    this.#task = task;
  }

  run(): MaybeAsync<Result> {
    if (!this.#busy) return this.waitFor(this.#task());
    return (this.#next ??= this.#busy.then(() => {
      this.#next = undefined;
      return this.run();
    }));
  }

  /** Makes later runs wait for this work, which must not reject. */
  waitFor<Value>(work: MaybeAsync<Value>): MaybeAsync<Value> {
    if (isThenable(work)) {
      const busy = Promise.all([this.#busy, work]).then(() => {
        if (this.#busy === busy) this.#busy = undefined;
      });
      this.#busy = busy;
    }
    return work;
  }
}
