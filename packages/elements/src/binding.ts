import type { Subscription } from "lumenflux";
import { alike } from "./alike.js";
import { onReplacement, subscribeTo } from "./events.js";
import type { MaybeSource } from "./types.js";

export interface BindingOptions {
  events?: readonly string[];
  select?: (state: unknown) => unknown;
  equals?: (previous: unknown, next: unknown) => boolean;
  onChange?: (value: unknown) => void;
}

/** Differs from every state and every value. */
const NONE = {};

const { is } = Object;

/**
 * What `StoreController` and `watch` have in common: it selects a value from a source and, while connected, asks its
 * view to render when an event changes that value. Each read selects once, so no read is out of date.
 */
export class Binding {
  readonly #view: { requestUpdate(): void };
  readonly #getSource: () => MaybeSource;
  readonly #options: BindingOptions;
  #connected: boolean | undefined;
  #followed: MaybeSource;
  #subscriptions: Subscription[] = [];
  /** The latest value, and the state that it was selected from. */
  #value: unknown;
  #state: unknown = NONE;
  /** The value that the next event is compared with, and the state at the last event. A mere read moves neither. */
  #seen: unknown;
  #seenState: unknown;
  #recheck: ReturnType<typeof setTimeout> | undefined;

  constructor(view: { requestUpdate(): void }, getSource: () => MaybeSource, options: BindingOptions) {
    this.#view = view;
    this.#getSource = getSource;
    this.#options = options;
  }

  read(): unknown {
    this.#follow();
    return this.#state === NONE ? this.#select() : this.#selectOrKeep();
  }

  /** Takes note that the view is about to render. Returns whether the value is news to it. */
  update(connected = this.#connected): boolean {
    const seen = this.#seen;
    this.#connected = connected;
    this.#follow();
    const value = this.#selectOrKeep(true);
    // A change that came from the view is no news for the next event. One that came from the state still is.
    if (this.#seenState === undefined) this.#seenState = this.#state;
    this.#seen = is(this.#seenState, this.#state) || is(seen, value) ? value : NONE;
    return !is(seen, this.#seen);
  }

  disconnect(): void {
    this.#connected = false;
    this.#follow();
  }

  /** Subscribes to the current source while connected, and to no other. */
  #follow(): void {
    const source = this.#connected ? this.#getSource() : undefined;
    if (source === this.#followed) return;
    for (const subscription of this.#subscriptions.splice(0)) subscription.off();
    this.#followed = source;
    this.#seenState = undefined;
    if (!source) return;

    const { events, onChange } = this.#options;
    const render = (): void => this.#view.requestUpdate();
    const onEvent = (): void => {
      const value = this.#selectOrKeep();
      this.#seenState = this.#state;
      if (is(this.#seen, value)) return;
      this.#seen = value;
      render();
      onChange?.(value);
    };
    this.#subscriptions.push(source.subscribeTo.All(events ? onReplacement(source, render) : onEvent));
    for (const event of events ?? []) this.#subscriptions.push(subscribeTo(source, event, onEvent));
  }

  /** Unless `renew` is set, a result that was only built again gives way to the object that readers already have. */
  #select(renew?: boolean): unknown {
    const source = this.#getSource();
    const state = source?.getSnapshot();
    const { select, equals } = this.#options;
    const previous = this.#value;
    const value = source && select ? select(state) : state;
    const isEqual = equals && previous !== undefined && value !== undefined && equals(previous, value);
    if (!isEqual && (renew || !is(state, this.#state) || !alike(previous, value))) this.#value = value;
    this.#state = state;
    return this.#value;
  }

  /** A row's selector throws on a removed item until the parent drops the row. One that is still here later throws. */
  #selectOrKeep(renew?: boolean): unknown {
    try {
      return this.#select(renew);
    } catch {
      clearTimeout(this.#recheck);
      this.#recheck = setTimeout(() => this.#connected && this.#select());
      return this.#value;
    }
  }
}
