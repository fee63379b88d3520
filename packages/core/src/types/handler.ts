import type { PartOf, WholeOf } from "./state.js";

export type MaybeAsync<Value> = Value | PromiseLike<Value>;

/**
 * A handler's second parameter. It resolves when the given stores have finished the running action, and at once for
 * a store that takes no part. It rejects if one of them has failed. An unknown store or a circular wait fails the
 * cycle.
 */
export type TAwaitFor = (...stores: (string | { readonly id: string })[]) => Promise<void>;

/** An action as `dispatcher.dispatch` takes it, and as a `dispatchHandler` receives it. */
export type TAction<Fields = Record<string, unknown>> = { type: string } & Fields;

/** Nothing fires `All`; `null` fires no event; names fire `All` and then each of them. */
export type Outcome<Name = string> = void | null | Name | readonly Name[];

/** What an async handler returns: nothing for `All`, `null` for no event, or event names. */
export type TActionReturn = Promise<void | null | string | string[]>;

/** An async handler that is declared apart from its store. */
export type TActionHandler<Payload> = (payload: Payload, For?: TAwaitFor) => TActionReturn;

// The two declarations merge. A call tries the later one first, so that a wrong payload's error is about the helper,
// which is tried last; `Parameters<…>` still sees the later one.
// eslint-disable-next-line @typescript-eslint/no-unused-vars
interface CommonContext<State, Events> {
  // `Action` lets a stand-in whose `sendAction` takes only strings still be of this type.
  /** Queues the action of a helper. It runs after this cycle, and is dropped if this cycle fails. */
  sendAction<Action, Payload extends unknown[]>(
    helper: Action & ((...payload: Payload) => void),
    ...payload: NoInfer<Payload>
  ): void;
}

interface CommonContext<State, Events> {
  /** The store's id. */
  readonly id: string;
  /** The declared events, and `All`. */
  readonly events: Events;
  /** The newest state, including this cycle's writes. */
  getState(): State;
  /**
   * Queues an action by its type, which under `localActions` is `${this.id}-name`. It runs after this cycle, and is
   * dropped if this cycle fails.
   */
  sendAction<Payload>(type: string, payload?: Payload): void;
}

/**
 * The `this` of a handler that is declared apart from its store.
 *
 * @example
 * ```ts
 * import { registerStore, type TBaseStore } from "lumenflux";
 *
 * const actions = {
 *   rename(this: TBaseStore<{ name: string }>, name: string) {
 *     this.nextState({ name });
 *   },
 * };
 * const user = registerStore({ init: () => ({ name: "" }), actions });
 * ```
 */
export interface TBaseStore<State> extends CommonContext<State, Readonly<Record<string, string>>> {
  /** Replaces the state or, with `merge`, merges into it one level deep. */
  nextState(next: Partial<State>, merge?: boolean): void;
}

/** The `this` of a handler written inside its definition. `First` is what `init` returns. */
export interface HandlerContext<First, Events> extends CommonContext<Awaited<First>, Events> {
  /** Merges into the state, one level deep. After the handler has finished, this runs as a cycle of its own. */
  nextState(part: PartOf<First>, merge: true): void;
  /** Replaces the state. After the handler has finished, this runs as a cycle of its own. */
  nextState(next: WholeOf<First>, merge?: boolean): void;
  /**
   * Replaces the state with what `getNext` makes of it. After the handler has finished, this runs as a cycle of its own,
   * and `getNext` is given the state at that place in the queue.
   */
  update(getNext: (state: Awaited<First>) => WholeOf<First>): void;
}

/** The `this` of a definition's own `nextState`. */
export interface WriterContext<State, Events> extends CommonContext<State, Events> {
  /** The newest state. Assigning it is the write. */
  state: State;
}
