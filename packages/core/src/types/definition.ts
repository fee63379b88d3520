import type { HandlerContext, Outcome, TAction, TAwaitFor, WriterContext } from "./handler.js";

/** Gives `For` its type. A payload with no annotation is `never`, which the wrapper reads as "takes none". */
export type ActionMap = Record<string, (payload: never, For: TAwaitFor) => unknown>;

export type NameMap = Readonly<Record<string, string>>;

export type EventName<Events, Key> = Key extends "All" ? "All" : Events[Key & keyof Events];

/** The declared events and `All`, as one flat object. */
type AllEvents<Events> = { readonly [Key in keyof Events | "All"]: EventName<Events, Key> } & {};

type Context<First, Events> = HandlerContext<Awaited<First>, AllEvents<Events>>;

type MaybeAsync<Value> = Value | PromiseLike<Value>;

/**
 * What `registerStore` and `defineStore` take. Leave it to inference where you can: an annotation has to repeat
 * the types of `init`, `actions` and `events`.
 */
export interface Definition<First, Actions, Events, Mapped = OwnNames<Actions>> {
  /** Unique per dispatcher. Generated when absent. */
  id?: string;
  /** Returns the first state, or a promise of it. */
  init: () => First;
  /** Handlers `(payload, For)`, sync or async. Every store with a handler of the same name runs in the same cycle. */
  actions: Actions & ThisType<Context<First, Events>>;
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

type NamesIn<Result> = Result extends readonly (infer Name)[] ? Name : Result;

/** Where the compiler has widened a returned literal to `string`, only the check at run time is left. */
type AllowedNames<Handler, Events> = Handler extends (...parameters: never) => infer Result
  ? string extends NamesIn<Awaited<Result>>
    ? string
    : Events[keyof Events] | "All"
  : never;

/**
 * Checks what each handler returns. It stands apart from `Definition` because, as a constraint, it would make a
 * handler's return type depend on itself.
 */
interface ReturnChecks<Actions, Events> {
  actions: {
    [Name in keyof Actions]: (
      payload: never,
      For: TAwaitFor,
    ) => MaybeAsync<Outcome<AllowedNames<Actions[Name], Events>>>;
  };
}

type OwnNames<Actions> = Readonly<Record<string, keyof Actions & string>>;

/** Names in a constant of their own have widened to `string`, and are checked at registration instead. */
type CheckedNames<Mapped, Actions> = string extends Mapped[keyof Mapped]
  ? Mapped
  : Mapped extends OwnNames<Actions>
    ? Mapped
    : OwnNames<NoInfer<Actions>>;

export type CheckedDefinition<First, Actions, Events, Mapped> = Definition<
  First,
  Actions,
  Events,
  CheckedNames<Mapped, Actions>
> &
  NoInfer<ReturnChecks<Actions, Events>>;
