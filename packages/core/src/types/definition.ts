import type { ActionChecks, CheckedNames, FollowChecks, OwnNames } from "./checks.js";
import type { HandlerContext, MaybeAsync, Outcome, TAction, TAwaitFor, WriterContext } from "./handler.js";
import type { AnyHelper } from "./helper.js";

/**
 * Gives `For` its type. A payload with no annotation is `never`, which the wrapper reads as "takes none". Any other
 * value passes too, so that `ActionChecks` gets to say what is wrong with it.
 */
export type ActionMap = Record<string, ((payload: never, For: TAwaitFor) => unknown) | NonNullable<unknown>>;

/**
 * `Actions` is still `ActionMap` in the compiler's first pass over a definition, and stays so if the definition has an
 * error: from a call that fails, the compiler infers nothing about handlers that use `this`.
 */
type IfInferred<Actions, Then, Else> = string extends keyof Actions
  ? NonNullable<unknown> extends Actions[keyof Actions]
    ? Else
    : Then
  : Then;

export type NameMap = Readonly<Record<string, string>>;

/** Events, from their names or as they are. */
export type EventsOf<Events> = [Events] extends [string] ? { readonly [Name in Events]: Name } : Events;

export type EventName<Events, Key> = Key extends "All" ? "All" : Events[Key & keyof Events];

/** The declared events and `All`, as one flat object. */
type AllEvents<Events> = { readonly [Key in keyof Events | "All"]: EventName<Events, Key> } & {};

type Context<First, Events> = HandlerContext<First, AllEvents<Events>>;

type Followed<Actions> = { readonly [Name in keyof Actions]?: AnyHelper | readonly AnyHelper[] };

/**
 * What `registerStore` and `defineStore` take. Leave it to inference where you can: an annotation has to repeat
 * the types of `init`, `actions` and `events`.
 */
export interface Definition<First, Actions, Events, Mapped = OwnNames<Actions>, Follows = Followed<Actions>> {
  /** Unique per dispatcher. Generated when absent. */
  id?: string;
  /** Returns the first state, or a promise of it. */
  init: () => First;
  /** Handlers `(payload, For)`, sync or async. Every store with a handler of the same name runs in the same cycle. */
  actions: Actions & ThisType<Context<First, Events>>;
  /** Runs own actions in the cycles of others: `{ ownAction: helper }`, or an array of helpers. */
  follows?: Follows;
  /** Key to event name. `subscribeTo.key` fires when a handler returns `events[key]`. */
  events?: Events;
  /** Makes the action types `<id>-<name>`, so that same-named actions of other stores do not run. */
  localActions?: boolean;
  /** Handles other action types with this store's actions: `{ incomingType: "ownAction" }`. */
  mappedActions?: Mapped;
  /** Takes every action that this store has no handler for. */
  dispatchHandler?(this: NoInfer<Context<First, Events>>, action: TAction, For: TAwaitFor): MaybeAsync<Outcome>;
  /** Replaces the built-in `nextState`. It reads and assigns `this.state`. */
  nextState?(
    this: NoInfer<WriterContext<Awaited<First>, AllEvents<Events>>>,
    next: NoInfer<Partial<Awaited<First>>>,
    merge?: boolean,
  ): void;
}

/**
 * The shape of a store definition, by the types of its `init` function, its actions and its events.
 *
 * @example
 * ```ts
 * import { registerStore, type TStoreDefinition } from "lumenflux";
 *
 * const definition: TStoreDefinition<() => number, { set(count: number): void }> = {
 *   init: () => 0,
 *   actions: {
 *     set(count) {
 *       this.nextState(count);
 *     },
 *   },
 * };
 * registerStore(definition).actions.set(1);
 * ```
 */
export type TStoreDefinition<Init extends () => unknown, Actions, Events = Record<never, never>> = Definition<
  ReturnType<Init>,
  Actions,
  Events
>;

/** The inferred actions, or else just their names, which the compiler finds even in a definition with an error. */
export type KnownActions<Actions, Names extends PropertyKey> = IfInferred<Actions, Actions, Record<Names, unknown>>;

export type CheckedDefinition<First, Actions, Events, Mapped, Follows, Names extends PropertyKey> = Definition<
  First,
  Actions,
  Events,
  CheckedNames<Mapped, Actions>,
  Follows
> & { actions: { [Name in Names]: unknown } } & NoInfer<
    IfInferred<Actions, ActionChecks<Actions, Events>, unknown> & FollowChecks<Follows, KnownActions<Actions, Names>>
  >;
