import { type StoreWiring, WIRING } from "../../common/dist/keys.js";
import { attach } from "./classic/attach.js";
import type { BaseStore } from "./classic/base-store.js";
import { askCopies, throwUnclaimed } from "./copies.js";
import { createEngine, defaultEngine } from "./engine/engine.js";
import { type Listener, listen } from "./engine/listeners.js";
import type { Engine, Store } from "./engine/model.js";
import { declares } from "./engine/notify.js";
import { shared } from "./engine/shared.js";
import { readState } from "./engine/state.js";
import { createError, storeError } from "./errors.js";
import { createErrorHandlers } from "./monitors/error-handlers.js";
import { createObservers } from "./monitors/observers.js";
import { addTimeout } from "./monitors/timeout.js";
import { wiringOf } from "./monitors/wiring.js";
import type { registerStore } from "./register-store.js";
import { ownInitialStateOf, ownOriginOf, ownServerStateOf } from "./store/provenance.js";
import { createHelper } from "./store/references.js";
import { findStore, register, storeOf } from "./store/register.js";
import { type Reservations, createReservations } from "./store/reservations.js";
import type { Copy } from "./types/copy.js";
import type { Definition } from "./types/erased.js";
import type { TAction } from "./types/handler.js";
import type { CycleRecord, CycleStart, Observed } from "./types/record.js";
import type { Failure, Subscription } from "./types/source.js";
import { handled } from "./values.js";
import { createAction, send } from "./work/action.js";
import type { Update } from "./work/assign.js";
import { collect } from "./work/collect.js";
import { hydrate } from "./work/hydrate.js";
import { load } from "./work/load.js";
import { preview } from "./work/preview.js";
import { onReset, reset } from "./work/reset.js";
import { restore } from "./work/restore.js";

/** @internal The dispatcher that is each engine's public face. */
export const dispatchers = /* @__PURE__ */ new WeakMap<Engine, Dispatcher>();

/** @internal Each is called with the engine of each new dispatcher. The `development` entry point fills this in. */
export const engineSetups: ((engine: Engine) => void)[] = [];

/** @internal What this copy of Lumenflux does for the others on the page, once it has a dispatcher to give them. */
export const thisCopy: Copy = {
  dispatcherOf(scope) {
    if (scope instanceof Dispatcher) return scope;
    const store = findStore(scope);
    return store ? (dispatchers.get(store.engine) ?? dispatcher) : dispatchers.get(scope as Engine);
  },
  register: (target, definition) => (target instanceof Dispatcher ? register(target.engine, definition) : undefined),
  isRemoved: (store) => findStore(store) && !!storeOf(store).removed,
  helperFor: (target, type) =>
    target instanceof Dispatcher ? createHelper(createAction(target.engine, type)) : undefined,
  originOf: ownOriginOf,
  serverStateOf: ownServerStateOf,
  initialStateOf: (store) => findStore(store) && { state: ownInitialStateOf(store) },
  collect,
};

/**
 * Runs actions one at a time, in the order sent, each as one transaction across all its stores.
 *
 * @example
 * ```ts
 * import { Dispatcher, createRegisterStore } from "lumenflux";
 *
 * const [dispatcher, registerStore] = createRegisterStore(new Dispatcher({ timeout: 5000 }));
 * dispatcher.onError(({ owner, error }) => console.warn(owner, error));
 * ```
 */
export class Dispatcher {
  /** @internal */
  readonly engine: Engine;
  readonly #reservations: Reservations;
  readonly #errorHandlers: Set<(failure: Failure) => void>;
  #settled: Promise<void> | undefined;
  #timeout: (Subscription & { limit: number }) | undefined;

  /** @param options - `timeout` is the first value of that property. */
  constructor(options?: { timeout?: number });
  /** @internal */
  constructor(options: undefined, engine: Engine);
  constructor({ timeout }: { timeout?: number } = {}, engine = createEngine()) {
    this.engine = engine;
    this.timeout = timeout;
    this.#reservations = createReservations(engine);
    this.#errorHandlers = createErrorHandlers(engine);
    engine.addObserver = createObservers(engine);
    dispatchers.set(engine, this);
    shared().copies.add(thisCopy);
    for (const setUp of engineSetups) setUp(engine);
  }

  /**
   * Fails a cycle that outlasts it, in milliseconds, and discards its later writes. It is `undefined`, and so off, by
   * default. A new value applies to the cycles that start from then on.
   */
  get timeout(): number | undefined {
    return this.#timeout?.limit;
  }

  set timeout(limit: number | undefined) {
    const former = this.#timeout;
    this.#timeout = limit === undefined ? undefined : { ...addTimeout(this.engine, limit), limit };
    former?.off();
  }

  /** Queues an action, whose handlers get this very object. Never throws. */
  dispatch<Action extends TAction<unknown>>(action: Action): void {
    if (typeof action?.type === "string") send(createAction(this.engine, action.type), action);
    else this.report("dispatcher", createError("invalid-action", "dispatch() takes an object with a string type"));
  }

  /** Resolves when the queue is empty and no cycle runs. Never await it inside a handler. */
  settled(): Promise<void> {
    const { queue } = this.engine;
    if (queue.idle) return Promise.resolve();
    this.#settled ??= new Promise((resolve) => {
      queue.onIdle = () => {
        queue.onIdle = undefined;
        this.#settled = undefined;
        resolve();
      };
    });
    return this.#settled;
  }

  /** Takes every error, a handler's after the rollback. With no such handler, errors go to `console.error`. */
  onError(handler: (failure: Failure) => void): Subscription {
    const entry = (failure: Failure): void => handler(failure);
    this.#errorHandlers.add(entry);
    return { off: () => void this.#errorHandlers.delete(entry) };
  }

  /** Sends an error to `onError`, as an extension does with a failure that has no caller to take it. */
  report(owner: string, error: unknown): void {
    this.engine.reportError(owner, error);
  }

  /** The committed state of each store, by id. A store whose `init` has not resolved is left out. */
  snapshot(): Record<string, unknown> {
    const stores = [...this.engine.storesById.values()].filter((store) => !store.unready);
    return Object.fromEntries(stores.map((store) => [store.id, store.committed]));
  }

  /**
   * Replaces these stores' states in one cycle, at its place in the queue, and fires `All`. A function is called when
   * that place comes up, and again if one of the stores was still loading; it may return `undefined` to do nothing. A
   * state whose id has no store yet becomes that store's first state, in place of its `init`.
   *
   * Resolves once subscribers have run. A failure is reported too, so the promise may be ignored.
   *
   * @param options - For observers: `type` names the cycle, `origin` says where the states come from, and `takesBack`
   * lists the records of the cycles that it takes back.
   */
  restore(
    states: Readonly<Record<string, unknown>> | (() => Readonly<Record<string, unknown>> | undefined),
    {
      type = "@restore",
      origin = "restore",
      takesBack,
    }: { type?: string; origin?: "restore" | "undo" | "taken-back" | "reset"; takesBack?: readonly CycleRecord[] } = {},
  ): Promise<void> {
    const keep = (id: string, state: unknown): void => void (this.#reservations.reserve(id).first = { state, origin });
    return handled(restore(this.engine, states, { origin, type, takesBack }, keep));
  }

  /**
   * Returns each store, but those in `except`, to what its `init` gives, in one cycle at its place in the queue. It
   * resets this dispatcher's effects and clears those stores' histories. It is a real change, which persistence saves.
   * The promise is like that of `restore`: await it before you load the next user's data.
   */
  reset({ except = [] }: { except?: readonly { readonly id: string; getState(): unknown }[] } = {}): Promise<void> {
    if (!Array.isArray(except)) throw createError("invalid-option", "reset() takes an array of stores as except");
    const spared = new Set(except.map((store: object) => this.#ownStore(store).id));
    return handled(reset(this.engine, spared, () => this.#reservations.forgetStates()));
  }

  /**
   * Lets you clear what lies outside the stores, such as a request cache. The handler is called by `reset` at once, and
   * again after each wait: for its place in the queue, and for an async `init`.
   */
  onReset(handler: () => void): Subscription {
    return onReset(this.engine, handler);
  }

  /**
   * Gives stores, registered or not yet, the states that a server rendered. Unlike a `restore` it is not saved: saved
   * fields apply on top of it. The render that hydrates sees these states, whatever has changed them by then. The
   * promise is like that of `restore`.
   */
  hydrate(states: Readonly<Record<string, unknown>>): Promise<void> {
    return handled(
      hydrate(this.engine, states, (id, server) => {
        this.#reservations.reserve(id).first = { state: server.state, origin: "server", server };
      }),
    );
  }

  /**
   * Updates one store ahead of the actions that are queued for it, and fires `All`. Given a promise, the store's
   * actions wait for it, as they do for an async `init`. `update` must be pure, as it may be called twice. The promise
   * that it returns is like that of `restore`.
   *
   * @param options - `type` names the cycle for observers, and `origin` says where the update comes from.
   */
  load<State>(
    store: { readonly id: string; getState(): State },
    update: ((state: State) => NoInfer<State>) | PromiseLike<(state: State) => NoInfer<State>>,
    { type = "@load", origin = "load" }: { type?: string; origin?: "load" | "saved" | "tab" | "reset" } = {},
  ): Promise<void> {
    return handled(load(this.#ownStore(store), update as Update, { origin, type }));
  }

  #ownStore(wrapper: object): Store {
    const store = storeOf(wrapper);
    if (store.engine !== this.engine) throw storeError("other-dispatcher", store.id, "belongs to another dispatcher");
    return store;
  }

  /**
   * Shows views other states without changing the real ones, as time travel does. Until the next call,
   * `getSnapshot()` and subscribers get these; handlers, `getState()`, `snapshot()` and observers go on with the real
   * states. With no argument, views return to those. It fires `All` where a view's state changes, but is no cycle.
   */
  preview(states: Readonly<Record<string, unknown>> = {}): void {
    preview(this.engine, states);
  }

  /**
   * Gives one record for each cycle that starts from now on, after its commit or rollback and before its
   * subscribers. With no observer, nothing is recorded.
   *
   * @param options - `onStart` is called before each cycle's first handler.
   */
  observe(
    onRecord: (record: Observed<CycleRecord>) => void,
    { onStart }: { onStart?: (cycle: Observed<CycleStart>) => void } = {},
  ): Subscription {
    return this.engine.addObserver!({ onRecord, onStart });
  }

  /** @internal */
  [WIRING](ids?: readonly string[]): StoreWiring[] {
    const { storesById } = this.engine;
    return (ids ?? [...storesById.keys()]).flatMap((id) => storesById.get(id) ?? []).map(wiringOf);
  }

  /** Registers a class store and runs its `initState`. The id is the argument, or else its own, or else generated. */
  registerStore<State>(store: BaseStore<State>, id?: string): void {
    if (!store?.[attach]) {
      throw createError("not-a-class-store", "dispatcher.registerStore() takes an instance of a BaseStore subclass");
    }
    store[attach](this.engine, id);
  }

  /** Subscribes to an event, `All` by default, of the store with this id, which may be registered later. */
  subscribe<State>(id: string, callback: (state: State) => void, event = "All"): Subscription {
    const store = this.engine.storesById.get(id);
    // "ALL" is S-Flux's spelling.
    const name = event === "ALL" && !(store && !store.isClass && declares(store, event)) ? "All" : event;
    if (store && !declares(store, name)) throw storeError("unknown-event", id, `has no event "${name}"`);
    return listen((store ?? this.#reservations.reserve(id)).listeners, name, callback as Listener["subscriber"]);
  }

  /** The newest state of the store with this id, or `undefined` if there is none. */
  getStoreStateByToken<State>(id: string): State {
    const store = this.engine.storesById.get(id);
    return (store && readState(store)) as State;
  }
}

/** @internal Registers a store on a dispatcher of any copy of Lumenflux. */
export const registerOn = (target: Dispatcher, definition: Definition): object =>
  thisCopy.register(target, definition) ??
  askCopies((copy) => copy.register(target, definition)) ??
  throwUnclaimed(target);

/** The default dispatcher: the one behind `registerStore`. */
export const dispatcher: Dispatcher = /* @__PURE__ */ new Dispatcher(undefined, defaultEngine);

/**
 * Returns a dispatcher, new unless one is given, and a `registerStore` for it.
 *
 * @example
 * ```ts
 * import { createRegisterStore } from "lumenflux";
 *
 * const [dispatcher, registerStore] = createRegisterStore();
 * const counter = registerStore({ id: "counter", init: () => 0, actions: {} });
 * dispatcher.snapshot(); // { counter: 0 }
 * ```
 */
export function createRegisterStore(target: Dispatcher = new Dispatcher()): [Dispatcher, typeof registerStore] {
  return [target, ((definition: Definition) => registerOn(target, definition)) as typeof registerStore];
}
