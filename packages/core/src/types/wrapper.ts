// From a definition to its wrapper. Each step is a conditional type or ends in `& {}`, which makes the compiler drop
// the step's name, so that hovers and users' declaration files show plain members.
import type { ActionMap, EventName } from "./definition.js";
import type { Subscription } from "./source.js";

type Payload<Parameters extends unknown[]> = Parameters extends []
  ? []
  : unknown extends Parameters[0]
    ? Given<Parameters>
    : [Parameters[0]] extends [void]
      ? []
      : Given<Parameters>;

type Given<Parameters extends unknown[]> = [] extends Parameters ? [payload?: Parameters[0]] : [payload: Parameters[0]];

/** The parameters of the helper that sends to a handler. */
type PayloadOf<Handler> = Handler extends (...parameters: infer Parameters) => unknown ? Payload<Parameters> : never;

/** `actions: {}` gives the compiler nothing to infer from, so it falls back on the constraint, which has any name. */
type Declared<Actions> = ActionMap extends Actions ? Record<never, never> : Actions;

type Helpers<Actions> = { [Name in keyof Actions]: (...payload: PayloadOf<Actions[Name]>) => void } & {};

type DispatchParameters<Actions, Name = keyof Actions> = Name extends keyof Actions
  ? [name: Name, ...payload: PayloadOf<Actions[Name]>]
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
