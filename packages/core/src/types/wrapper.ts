// From a definition to its wrapper. Each step is a conditional type or ends in `& {}`, which makes the compiler drop
// the step's name, so that hovers and users' declaration files show plain members.
import type { EventName, EventsOf, NameMap } from "./definition.js";
import type { TAwaitFor } from "./handler.js";
import type { HelperOrAny } from "./helper.js";
import type { Subscription } from "./source.js";

/** A map with any name, of handlers with no payload, says nothing of what may be sent. */
type Declared<Actions> = string extends keyof Actions
  ? Record<string, (payload: never, For: TAwaitFor) => unknown> extends Actions
    ? Record<never, never>
    : Actions
  : Actions;

type Helpers<Actions> = { [Name in keyof Actions]: HelperOrAny<Actions[Name]> } & {};

type DispatchParameters<Actions, Name = keyof Actions> = Name extends keyof Actions
  ? [name: Name, ...payload: Parameters<HelperOrAny<Actions[Name]>>]
  : never;

type Subscribers<State, Events> = {
  [Key in keyof Events | "All"]: (callback: (state: State) => void) => Subscription;
} & {};

type Snapshot<First> = First extends PromiseLike<unknown> ? Awaited<First> | undefined : First;

/** What `registerStore` returns: the store as the rest of a program uses it. */
export type Wrapper<First, Actions, Events> = Actions extends unknown
  ? {
      /** One helper per action. Each queues its action and never throws, and is safe to pass around unbound. */
      readonly actions: Helpers<Declared<Actions>>;
      /** Calls back with the state after each commit that fires the event. */
      readonly subscribeTo: Subscribers<Awaited<First>, Events>;
      /** The declared events, and `All`. */
      readonly events: { readonly [Key in keyof Events | "All"]: EventName<Events, Key> };
      /** The newest state, including the running cycle's writes. Throws until an async `init` has resolved. */
      getState(): Awaited<First>;
      /** The last committed state: what views read. `undefined` until an async `init` has resolved. */
      getSnapshot(): Snapshot<First>;
      /**
       * Queues an action. Resolves once subscribers have run, and rejects with the handler's error.
       * Never await it inside a handler, which would wait on itself.
       */
      dispatch(...action: DispatchParameters<Declared<Actions>>): Promise<void>;
      /** The definition's `id`, or a generated one. */
      readonly id: string;
      /** Resolves when `init` has, and rejects if it does. */
      readonly ready: Promise<void>;
      /** Removes the store and its subscribers, after the running cycle if there is one. */
      unregister(): void;
    }
  : never;

/**
 * The type of a store, for where it has to be written out, as under `isolatedDeclarations`.
 *
 * @typeParam First - What `init` returns: the state, or a promise of it.
 * @typeParam Actions - A function type for each action, which takes its payload.
 * @typeParam Events - The names of its events, or the type of its `events`.
 *
 * @example
 * ```ts
 * import { registerStore, withEvents, type Store } from "lumenflux";
 *
 * export const cart: Store<string[], { add(item: string): void }, "Added"> = registerStore({
 *   localActions: true,
 *   init: (): string[] => [],
 *   events: withEvents({ Added: "" }),
 *   actions: {
 *     add(item: string) {
 *       this.update((items) => [...items, item]);
 *       return this.events.Added;
 *     },
 *   },
 * });
 * ```
 */
export type Store<First, Actions = Record<never, never>, Events extends string | NameMap = never> = Wrapper<
  First,
  Actions,
  EventsOf<Events>
>;
