import type { Engine, Store } from "../engine/model.js";
import { storeError } from "../errors.js";
import { type Context, nextStateLater, written } from "../store/context.js";
import { actionToSend } from "../store/references.js";
import { register, storeOf, storesByWrapper } from "../store/register.js";
import type { Handler } from "../types/erased.js";
import { isThenable } from "../values.js";
import { send } from "../work/action.js";
import { readLate } from "../work/late-write.js";
import { attach } from "./attach.js";

type Method = (...parameters: unknown[]) => unknown;

/** An instance's methods and function fields, without those that every store has. */
function methodsOf(instance: object): [name: string, method: Method][] {
  const seen = new Set(Object.getOwnPropertyNames(BaseStore.prototype));
  const methods: [string, Method][] = [];
  for (let owner = instance; owner !== BaseStore.prototype; owner = Object.getPrototypeOf(owner) as object) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (!seen.has(name) && typeof value === "function") methods.push([name, value as Method]);
      seen.add(name);
    }
  }
  return methods;
}

let generatedIds = 0;

/**
 * A store as a class, for `dispatcher.registerStore`. Each method handles the action type of its name, and may
 * return any event name. A `dispatchHandler` method takes all other actions.
 *
 * @example
 * ```ts
 * import { BaseStore, dispatcher } from "lumenflux";
 *
 * class Counter extends BaseStore<{ count: number }> {
 *   protected override initState() {
 *     this.nextState({ count: 0 });
 *   }
 *   add({ amount }: { amount: number }) {
 *     this.nextState({ count: this.getState().count + amount });
 *   }
 * }
 * dispatcher.registerStore(new Counter(), "counter");
 * dispatcher.dispatch({ type: "add", amount: 2 });
 * ```
 */
export class BaseStore<State> {
  /** Set at registration. */
  id = "";
  /** Handles other action types with this store's methods: `{ incomingType: "method" }`. */
  declare mappedActions?: Record<string, string>;
  /** The newest state. Assigning it is the same as `nextState`. */
  declare protected state: State;
  /** Set once `initState` has finished. Until then `state` is a plain field. */
  #store: Store | undefined;
  #engine: Engine | undefined;
  /** While `initState` runs for `initialStateOf`, this takes the place of the state. */
  #rerun: { state: unknown } | undefined;
  /**
   * The contexts of the handlers that have not returned, newest last. A call on the instance counts as the newest
   * one's. Any but the running cycle's has timed out, and discards what it is given.
   */
  readonly #contexts: Context[] = [];

  /** Sets the first state, at registration. If it is async, the store's actions wait for it. */
  protected initState(): void | Promise<void> {}

  /** Replaces the state or, with `merge`, merges into it one level deep. Outside a handler it is a cycle of its own. */
  protected nextState(next: Partial<State>, merge?: boolean): void {
    if (this.#store) this.#write(this.#store, next, merge);
    else this.state = (merge ? { ...this.state, ...next } : next) as State;
  }

  /** Queues the action of a helper. Sent from a handler, it is dropped if that cycle fails. */
  protected sendAction<Action, Payload extends unknown[]>(
    helper: Action & ((...payload: Payload) => void),
    ...payload: NoInfer<Payload>
  ): void;
  /** Queues an action by its type. Sent from a handler, it is dropped if that cycle fails. */
  protected sendAction<Payload>(type: string, payload?: Payload): void;
  protected sendAction(target: unknown, payload?: unknown): void {
    const context = this.#contexts.at(-1);
    if (context) return context.sendAction(target, payload);
    this.#store?.hooks?.sentOutside?.();
    if (this.#engine) return send(actionToSend(this.#engine, target, this.id), payload);
    const type = typeof target === "string" ? `"${target}"` : "an action";
    throw storeError("not-registered", this.id || this.constructor.name, `cannot send ${type} before it is registered`);
  }

  /** The newest state, including the running cycle's writes. */
  getState(): State {
    return this.state;
  }

  /** @internal */
  [attach](engine: Engine, id = this.id || `class#${++generatedIds}`): void {
    if (this.#engine) throw storeError("already-registered", this.id, "is already registered");
    const { dispatchHandler, ...actions } = Object.fromEntries(
      methodsOf(this).map(([name, method]) => [name, this.#toHandler(method)]),
    );
    const init = (): unknown => {
      if (this.#store) return this.#initAgain();
      const pending = this.initState();
      return isThenable(pending) ? pending.then(() => this.#bind(store)) : this.state;
    };
    const before = this.id;
    let store: Store;
    try {
      this.id = id;
      this.#engine = engine;
      store = storeOf(register(engine, { id, init, actions, dispatchHandler, mappedActions: this.mappedActions }));
    } catch (error) {
      this.id = before;
      this.#engine = undefined;
      throw error;
    }
    store.isClass = true;
    storesByWrapper.set(this, store);
    if (!store.unready) this.#bind(store);
  }

  /** A method must run on the instance, for its private fields, so its context is kept beside it. */
  #toHandler(method: Method): Handler {
    const contexts = this.#contexts;
    const call = method.bind(this);
    return function (this: Context, payload, For) {
      const leave = (): void => void contexts.splice(contexts.indexOf(this), 1);
      let result: unknown;
      contexts.push(this);
      try {
        result = call(payload, For);
        return (result = isThenable(result) ? Promise.resolve(result) : result);
      } finally {
        if (result instanceof Promise) result.then(leave, leave);
        else leave();
      }
    };
  }

  /** Hands the state over to the engine, and returns it. */
  #bind(store: Store): State {
    const first = this.state;
    this.#store = store;
    Object.defineProperty(this, "state", {
      configurable: true,
      get: () => (this.#rerun ? this.#rerun.state : readLate(store)),
      set: (next: unknown) => this.#write(store, next),
    });
    return first;
  }

  #initAgain(): unknown {
    const rerun: { state: unknown } = { state: undefined };
    const end = (): void => void (this.#rerun = undefined);
    let pending: unknown;
    this.#rerun = rerun;
    try {
      pending = this.initState();
    } finally {
      if (!isThenable(pending)) end();
    }
    return isThenable(pending)
      ? Promise.resolve(pending)
          .finally(end)
          .then(() => rerun.state)
      : rerun.state;
  }

  #write(store: Store, next: unknown, merge?: boolean): void {
    const context = this.#contexts.at(-1);
    if (this.#rerun) this.#rerun.state = written(this.#rerun.state, next, merge);
    else if (context) context.nextState(next, merge);
    else nextStateLater(store, undefined, next, merge);
  }
}
