import type { Engine, Handler, Store } from "../engine/model.js";
import { readState } from "../engine/notify.js";
import { createJob, enqueue } from "../engine/queue.js";
import { setHandlers } from "../engine/routes.js";
import { addStore, createStore } from "../engine/store.js";
import { type Turn, writeInOwnCycle } from "../engine/turn.js";
import { storeError } from "../errors.js";
import { isThenable } from "../values.js";
import { storesByWrapper } from "../wrapper.js";
import { attach } from "./attach.js";

type Method = (...parameters: unknown[]) => unknown;

/** An instance's methods and function fields, bound to it, without those that every store has. */
function methodsOf(instance: object): Map<string, Handler> {
  const seen = new Set(Object.getOwnPropertyNames(BaseStore.prototype));
  const methods = new Map<string, Handler>();
  for (let owner = instance; owner !== BaseStore.prototype; owner = Object.getPrototypeOf(owner) as object) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (!seen.has(name) && typeof value === "function") methods.set(name, (value as Method).bind(instance));
      seen.add(name);
    }
  }
  return methods;
}

/** The turn that a call on the instance belongs to. One that timed out discards what it is given. */
const turnOf = ({ turn, overdue }: Store): Turn | undefined => (turn && !turn.done ? turn : overdue);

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

  /** Sets the first state, at registration. If it is async, the store's actions wait for it. */
  protected initState(): void | Promise<void> {}

  /** Replaces the state or, with `merge`, merges into it one level deep. Outside a handler it is a cycle of its own. */
  protected nextState(next: Partial<State>, merge?: boolean): void {
    if (this.#store) this.#write(this.#store, next, merge);
    else this.state = (merge ? { ...this.state, ...next } : next) as State;
  }

  /** Queues an action by its type. Sent from a handler, it is dropped if that cycle fails. */
  protected sendAction<Payload>(type: string, payload?: Payload): void {
    const turn = this.#store && turnOf(this.#store);
    if (turn) turn.sendAction(type, payload);
    else if (this.#engine) enqueue(this.#engine, createJob(this.#engine, type, payload));
    else throw storeError(this.id || this.constructor.name, `cannot send "${type}" before it is registered`);
  }

  /** The newest state, including the running cycle's writes. */
  getState(): State {
    return this.state;
  }

  /** @internal */
  [attach](engine: Engine, id = this.id || undefined): void {
    if (this.#engine) throw storeError(this.id, "is already registered");
    const init = (): unknown => {
      const pending = this.initState();
      return isThenable(pending) ? pending.then(() => this.#bind(store)) : this.#bind(store);
    };
    const store = createStore(engine, init, id);
    const methods = methodsOf(this);
    const dispatchHandler = methods.get("dispatchHandler");
    methods.delete("dispatchHandler");
    setHandlers(store, { actions: Object.fromEntries(methods), mappedActions: this.mappedActions, dispatchHandler });

    this.id = store.id;
    this.#engine = engine;
    try {
      addStore(store);
    } catch (error) {
      this.#engine = undefined;
      throw error;
    }
    // A restored state has taken the place of `initState`.
    if (store.init !== init) this.#bind(store);
    storesByWrapper.set(this, store);
  }

  /** Hands the state over to the engine, and returns it. */
  #bind(store: Store): State {
    const first = this.state;
    this.#store = store;
    Object.defineProperty(this, "state", {
      configurable: true,
      get: () => readState(store),
      set: (next: unknown) => this.#write(store, next),
    });
    return first;
  }

  #write(store: Store, next: unknown, merge?: boolean): void {
    const turn = turnOf(store);
    if (turn) turn.nextState(next, merge);
    else writeInOwnCycle(store, next, merge);
  }
}
