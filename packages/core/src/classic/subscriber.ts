import type { Dispatcher } from "../dispatcher.js";
import type { TAction } from "../types/handler.js";
import type { Failure, Subscription } from "../types/source.js";
import { createAction, send } from "../work/action.js";

type Callback = (value: never) => unknown;

/**
 * A view's side of a dispatcher, by store id: it subscribes and sends, and cannot register stores.
 *
 * @example
 * ```ts
 * import { Subscriber, dispatcher } from "lumenflux";
 *
 * const subscriber = new Subscriber(dispatcher);
 * subscriber.subscribe("counter", (state: { count: number }) => state.count, console.log);
 * subscriber.sendAction("add", { amount: 2 });
 * ```
 */
export class Subscriber {
  readonly #dispatcher: Dispatcher;

  constructor(dispatcher: Dispatcher) {
    this.#dispatcher = dispatcher;
  }

  /** Calls back after each commit that fires the event, `All` by default, with the state or what `map` makes of it. */
  subscribe<State>(id: string, callback: (state: State) => void): Subscription;
  subscribe<State>(id: string, event: string, callback: (state: State) => void): Subscription;
  subscribe<State, Value>(id: string, map: (state: State) => Value, callback: (value: Value) => void): Subscription;
  subscribe<State, Value>(
    id: string,
    event: string,
    map: (state: State) => Value,
    callback: (value: Value) => void,
  ): Subscription;
  subscribe(id: string, ...rest: (string | Callback)[]): Subscription {
    const event = rest.find((parameter) => typeof parameter === "string");
    const steps = rest.filter((parameter) => typeof parameter === "function");
    return this.#dispatcher.subscribe(id, (state) => steps.reduce((value, step) => step(value as never), state), event);
  }

  /** Queues an action, given as one object or as a type and a payload. Never throws. */
  sendAction<Action extends TAction<unknown>>(action: Action): void;
  sendAction<Payload>(type: string, payload?: Payload): void;
  sendAction(action: string | TAction<unknown>, payload?: unknown): void {
    if (typeof action === "string") send(createAction(this.#dispatcher.engine, action), payload);
    else this.#dispatcher.dispatch(action);
  }

  /** The same as `dispatcher.onError`. */
  onError(handler: (failure: Failure) => void): Subscription {
    return this.#dispatcher.onError(handler);
  }
}
