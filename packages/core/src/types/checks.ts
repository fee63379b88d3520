// What a definition must satisfy once its types have been inferred. As constraints, these would make a handler's type
// depend on itself. Each puts a sentence into a type's name, where the compiler's error shows it.
import type { MaybeAsync, Outcome, TAwaitFor } from "./handler.js";
import type { AnyHelper, HelperOrAny } from "./helper.js";

type NamesIn<Result> = Result extends readonly (infer Name)[] ? Name : Result;

/** Where the compiler has widened a returned literal to `string`, only the check at run time is left. */
type AllowedNames<Handler, Events> = Handler extends (...parameters: never) => infer Result
  ? string extends NamesIn<Awaited<Result>>
    ? string
    : Events[keyof Events] | "All"
  : never;

/** The rule that a handler has broken, if it has broken one. */
type RuleFor<Handler> = Handler extends (payload: never, For: TAwaitFor) => infer Result
  ? [NamesIn<Awaited<Result>>] extends [string | null | void]
    ? "an action returns only events that its store declares"
    : "an action returns events or nothing: give the new state to this.nextState"
  : Handler extends CallableFunction
    ? "an action takes one payload: put several values in one object"
    : "an action is a function";

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- `Rule` is there to be read in an error.
interface Action<Rule, Names> {
  (payload: never, For: TAwaitFor): MaybeAsync<Outcome<Names>>;
}

export interface ActionChecks<Actions, Events> {
  actions: { [Name in keyof Actions]: Action<RuleFor<Actions[Name]>, AllowedNames<Actions[Name], Events>> };
}

export type FollowMap = Readonly<Record<string, AnyHelper | readonly AnyHelper[] | undefined>>;

type SentBy<Followed> = Followed extends (...parameters: infer Parameters) => void ? Parameters[0] : never;

type CheckedPayload<Followed, Own> = Own extends (payload: SentBy<Followed>) => void
  ? unknown
  : "the handler cannot take the payload of the action that it follows";

/** The first condition decides nothing new, but is one that the compiler can prove for a generic payload. */
type CheckedEntry<Entry, Own> = [Own & { in: never }] extends [Entry]
  ? unknown
  : Entry extends readonly unknown[]
    ? { readonly [Index in keyof Entry]: CheckedEntry<Entry[Index], Own> }
    : CheckedPayload<Entry, Own>;

export interface FollowChecks<Follows, Actions> {
  follows?: {
    [Name in keyof Follows]: Name extends keyof Actions
      ? CheckedEntry<Follows[Name], HelperOrAny<Actions[Name]>>
      : string extends Name
        ? unknown
        : "each key of follows is one of the store's own actions";
  };
}

export type OwnNames<Actions> = Readonly<Record<string, keyof Actions & string>>;

/** Names in a constant of their own have widened to `string`, and are checked at registration instead. */
export type CheckedNames<Mapped, Actions> = string extends Mapped[keyof Mapped]
  ? Mapped
  : Mapped extends OwnNames<Actions>
    ? Mapped
    : OwnNames<NoInfer<Actions>>;
